package io.tidegraph.kv.internal.engine.lmdb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.Engine;
import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.EngineSettings;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.engine.nativecode.NativeLibraries;
import io.tidegraph.kv.internal.store.Engines;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lmdbjava.Env;
import org.lmdbjava.PutFlags;

class LmdbStoreTest {
    @TempDir
    Path directory;

    @Test
    void theMapGrowsUnderReaders() throws Exception {
        NativeLibraries.loadLmdb();
        ExecutorService readers = Executors.newFixedThreadPool(3);
        try (KvStore store = LmdbStore.open(directory, new EngineSettings(EngineSettings.Mode.BUILD, 0), 1 << 16)) {
            commit(store, 0, 20, 100);
            KvSnapshot early = store.snapshot();
            AtomicBoolean growing = new AtomicBoolean(true);
            Callable<Boolean> reader = () -> {
                boolean right;
                do {
                    right = early.scan(key(0), key(9999), 100).size() == 20;
                } while (right && growing.get());
                return right;
            };
            List<Future<Boolean>> results =
                    List.of(readers.submit(reader), readers.submit(reader), readers.submit(reader));
            for (int from = 20; from < 2000; from += 20) {
                commit(store, from, from + 20, 10_000);
            }
            growing.set(false);
            for (Future<Boolean> result : results) {
                assertThat(result.get()).isTrue();
            }
            assertThat(store.snapshot().get(key(1999))).hasSize(10_000);
        } finally {
            readers.shutdown();
        }
    }

    @Test
    void aDamagedKeyIsNotMistakenForAnAbsentOne() throws IOException {
        build();
        Path data = directory.resolve("data.mdb");
        byte[] bytes = Files.readAllBytes(data);
        bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("key-0007") + 5] = 'X';
        Files.write(data, bytes);
        try (KvStore store = open(EngineSettings.Mode.READ)) {
            KvSnapshot snapshot = store.snapshot();
            assertThatThrownBy(() -> snapshot.get(key(7))).isInstanceOf(CorruptStoreException.class);
            assertThatThrownBy(() -> snapshot.scan(key(7), key(8), 5)).isInstanceOf(CorruptStoreException.class);
            assertThatThrownBy(() -> snapshot.scanBackwards(key(7), key(8), 5))
                    .isInstanceOf(CorruptStoreException.class);
        }
    }

    @Test
    void aFileCutShortIsRefusedBeforeItIsMapped() throws IOException {
        build();
        try (RandomAccessFile data =
                new RandomAccessFile(directory.resolve("data.mdb").toFile(), "rw")) {
            data.setLength(data.length() - 4096);
        }
        assertThatThrownBy(() -> open(EngineSettings.Mode.READ)).isInstanceOf(CorruptStoreException.class);
    }

    /** Pages that a commit takes and frees again are never written, so a whole file can be shorter than LMDB counts. */
    @Test
    void withoutTheRecordedLengthACutIsRefusedExactlyIfItTakesAPageInUse() throws IOException {
        try (KvStore store = open(EngineSettings.Mode.BUILD)) {
            commit(store, 0, 600, 3000);
            commit(store, 600, 1600, 3000);
            Batch deletes = new Batch();
            IntStream.range(5, 1600).forEach(i -> deletes.delete(key(i)));
            store.commit(deletes);
            IntStream.range(0, 4).forEach(i -> commit(store, 0, 5, 3000));
        }
        Files.delete(directory.resolve("data.length"));
        int opened = 0;
        int refused = 0;
        try (RandomAccessFile data =
                new RandomAccessFile(directory.resolve("data.mdb").toFile(), "rw")) {
            for (long length = data.length(); length > 0; length -= Math.max(4096, length / 20)) {
                data.setLength(length);
                try (KvStore store = open(EngineSettings.Mode.READ)) {
                    assertThat(store.snapshot().scan(key(0), key(9999), 100)).hasSize(5);
                    opened++;
                } catch (CorruptStoreException e) {
                    refused++;
                }
            }
        }
        assertThat(opened).isGreaterThan(1);
        assertThat(refused).isPositive();
    }

    @Test
    void aTransactionThatTheBindingLostDoesNotBlockTheNext() {
        NativeLibraries.loadLmdb();
        try (Env<NativeSlice> environment = Env.create(NativeSlice.PROXY).open(directory.toFile())) {
            LmdbWriter writer =
                    new LmdbWriter(directory, new LmdbFile(directory), environment, environment.openDbi((byte[]) null));
            for (int number = 0; number < 4; number++) {
                if (number % 2 == 0) {
                    environment.txnWrite();
                }
                writer.mayHaveLostATransaction = true;
                writer.write(List.of(), List.of(Map.entry(key(number), new byte[1])), new PutFlags[0]);
            }
            assertThat(environment.stat().entries).isEqualTo(4);
        }
    }

    @Test
    void theBindingsGarbageIsWithinReachOfTheWriter() {
        build();
        assertThat(new JnrGarbage().hasFoundQueues()).isTrue();
    }

    private void build() {
        try (KvStore store = open(EngineSettings.Mode.BUILD)) {
            commit(store, 0, 20, 10);
        }
    }

    private KvStore open(EngineSettings.Mode mode) {
        return Engines.open(Engine.LMDB, directory, new EngineSettings(mode, 0));
    }

    private static void commit(KvStore store, int from, int until, int valueBytes) {
        Batch batch = new Batch();
        IntStream.range(from, until).forEach(i -> batch.put(key(i), new byte[valueBytes]));
        store.commit(batch);
    }

    private static byte[] key(int number) {
        return String.format(Locale.ROOT, "key-%04d", number).getBytes(UTF_8);
    }
}
