package io.tidegraph.kv.internal.engine.rocksdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.Engine;
import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.EngineSettings;
import io.tidegraph.kv.internal.engine.EngineSettings.Mode;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.store.Engines;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rocksdb.FlushOptions;

class RocksStoreTest {
    /** A kill during a flush leaves two logs. The newer has the last version, so nothing else would show the hole. */
    @Test
    void losingTheOlderOfTwoLogsIsDamage(@TempDir Path live, @TempDir Path killed) throws Exception {
        try (RocksStore store = (RocksStore) open(live, Mode.BUILD);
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
        open(live, Mode.WRITE).close();
        open(live, Mode.READ).close();
        List<Path> logs = filesOf(killed, ".log");
        assertThat(logs).hasSize(2);
        try (KvStore whole = open(killed, Mode.READ)) {
            assertThat(whole.snapshot().scan(new byte[] {0}, new byte[] {9}, 9)).hasSize(2);
        }
        Files.write(logs.get(0), new byte[0]);
        assertThatThrownBy(() -> open(killed, Mode.READ)).isInstanceOf(CorruptStoreException.class);
        Files.delete(logs.get(0));
        assertThatThrownBy(() -> open(killed, Mode.READ)).isInstanceOf(CorruptStoreException.class);
    }

    @Test
    void aTornRecordAtTheManifestsEndIsDroppedButAFlippedBitIsDamage(@TempDir Path folder) throws Exception {
        try (KvStore store = open(folder, Mode.BUILD)) {
            commit(store, 1);
        }
        Path manifest =
                folder.resolve(Files.readString(folder.resolve("CURRENT")).strip());
        byte[] sound = Files.readAllBytes(manifest);
        byte[] torn = Arrays.copyOf(sound, sound.length + 7 + 1024);
        // This is the header of a record of 1,024 bytes, which never reached the disk.
        System.arraycopy(new byte[] {1, 2, 3, 4, 0, 4, 1}, 0, torn, sound.length, 7);
        byte[] flipped = sound.clone();
        flipped[sound.length - 1] ^= 1;

        Files.write(manifest, flipped);
        assertThatThrownBy(() -> Engines.open(Engine.ROCKSDB, folder, new EngineSettings(Mode.READ, 0, true)))
                .isInstanceOf(CorruptStoreException.class);
        Files.write(manifest, torn);
        assertThatThrownBy(() -> open(folder, Mode.READ)).isInstanceOf(CorruptStoreException.class);
        for (EngineSettings settings : List.of(
                new EngineSettings(Mode.READ_UNTIL_DAMAGE, 0),
                new EngineSettings(Mode.READ, 0, true),
                new EngineSettings(Mode.WRITE, 0, true))) {
            assertThat(manifest).hasBinaryContent(torn);
            try (KvStore store = Engines.open(Engine.ROCKSDB, folder, settings)) {
                assertThat(store.snapshot().scan(new byte[] {0}, new byte[] {9}, 9))
                        .hasSize(1);
            }
        }
    }

    private static List<Path> filesOf(Path folder, String ending) throws Exception {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }

    private static KvStore open(Path folder, Mode mode) {
        return Engines.open(Engine.ROCKSDB, folder, new EngineSettings(mode, 0));
    }

    private static void commit(KvStore store, int key) {
        Batch batch = new Batch();
        batch.put(new byte[] {(byte) key}, new byte[1]);
        store.commit(batch);
    }
}
