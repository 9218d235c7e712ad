package io.tidegraph.kv.internal.engine.rocksdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.Engine;
import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.EngineSettings;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.store.Engines;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rocksdb.FlushOptions;

class RocksStoreTest {
    /** A kill during a flush leaves two logs. The newer has the last version, so nothing else would show the hole. */
    @Test
    void losingTheOlderOfTwoLogsIsDamage(@TempDir Path live, @TempDir Path killed) throws Exception {
        try (RocksStore store = (RocksStore) open(live, EngineSettings.Mode.BUILD);
                FlushOptions later = new FlushOptions()) {
            store.database.pauseBackgroundWork();
            commit(store, 1);
            store.database.flush(later.setWaitForFlush(false));
            commit(store, 2);
            for (Path file : filesOf(live, "")) {
                Files.copy(file, killed.resolve(file.getFileName()));
            }
            store.database.continueBackgroundWork();
            store.database.flush(later.setWaitForFlush(true));
        }
        // Once it is flushed, the older log is not missed.
        open(live, EngineSettings.Mode.WRITE).close();
        open(live, EngineSettings.Mode.READ).close();
        List<Path> logs = filesOf(killed, ".log");
        assertThat(logs).hasSize(2);
        try (KvStore whole = open(killed, EngineSettings.Mode.READ)) {
            assertThat(whole.snapshot().scan(new byte[] {0}, new byte[] {9}, 9)).hasSize(2);
        }
        Files.write(logs.get(0), new byte[0]);
        assertThatThrownBy(() -> open(killed, EngineSettings.Mode.READ)).isInstanceOf(CorruptStoreException.class);
        Files.delete(logs.get(0));
        assertThatThrownBy(() -> open(killed, EngineSettings.Mode.READ)).isInstanceOf(CorruptStoreException.class);
    }

    private static List<Path> filesOf(Path folder, String ending) throws Exception {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }

    private static KvStore open(Path folder, EngineSettings.Mode mode) {
        return Engines.open(Engine.ROCKSDB, folder, new EngineSettings(mode, 0));
    }

    private static void commit(KvStore store, int key) {
        Batch batch = new Batch();
        batch.put(new byte[] {(byte) key}, new byte[1]);
        store.commit(batch);
    }
}
