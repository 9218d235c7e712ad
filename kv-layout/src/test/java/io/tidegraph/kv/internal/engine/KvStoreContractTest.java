package io.tidegraph.kv.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.Engine;
import io.tidegraph.LimitException;
import io.tidegraph.kv.internal.store.Engines;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Engine.class)
class KvStoreContractTest {
    private static final byte[] LOWEST = {0};
    private static final byte[] HIGHEST = {-1, -1, -1, -1, -1};

    @Parameter
    Engine engine;

    @TempDir
    Path directory;

    private KvStore store;

    @BeforeEach
    void create() {
        open(EngineSettings.Mode.BUILD);
    }

    @AfterEach
    void close() {
        store.close();
    }

    @Test
    void behavesAsASortedMap() {
        open(EngineSettings.Mode.WRITE);
        Random random = new Random(7);
        TreeMap<byte[], byte[]> model = new TreeMap<>(KeyOrder.COMPARATOR);
        for (int round = 0; round < 40; round++) {
            Batch batch = new Batch();
            for (int i = 0; i < 30; i++) {
                byte[] key = randomKey(random);
                byte[] value = new byte[random.nextInt(4) == 0 ? 0 : random.nextInt(5000)];
                random.nextBytes(value);
                if (random.nextInt(3) == 0) {
                    batch.delete(key);
                    model.remove(key);
                } else {
                    batch.put(key, value);
                    model.put(key, value);
                }
            }
            store.commit(batch);
            if (round % 10 == 9) {
                open(EngineSettings.Mode.WRITE);
            }
            compare(model, random);
        }
    }

    @Test
    void aSnapshotIgnoresLaterCommits() {
        open(EngineSettings.Mode.WRITE);
        put("a", "old");
        try (KvSnapshot before = store.snapshot()) {
            put("a", "new");
            put("b", "new");
            assertThat(before.get(bytes("a"))).isEqualTo(bytes("old"));
            assertThat(before.scan(LOWEST, HIGHEST, 10)).hasSize(1);
        }
    }

    @Test
    void ingestsAscendingKeysOnly() {
        try (KvIngest ingest = store.ingest()) {
            ingest.put(bytes("a"), bytes("1"));
            ingest.put(bytes("b"), bytes("2"));
            assertThatThrownBy(() -> ingest.put(bytes("b"), bytes("3"))).hasMessageContaining("must ascend");
            ingest.finish();
        }
        open(EngineSettings.Mode.READ);
        try (KvSnapshot snapshot = store.snapshot()) {
            assertThat(snapshot.get(bytes("b"))).isEqualTo(bytes("2"));
        }
    }

    @Test
    void takesKeysAndValuesUpToTheLimits() {
        open(EngineSettings.Mode.WRITE);
        byte[] key = new byte[KvStore.MAX_KEY_BYTES];
        Batch batch = new Batch();
        batch.put(key, new byte[KvStore.MAX_VALUE_BYTES]);
        store.commit(batch);
        try (KvSnapshot snapshot = store.snapshot()) {
            assertThat(snapshot.get(key).length).isEqualTo(KvStore.MAX_VALUE_BYTES);
        }
        assertThatThrownBy(() -> batch.put(KeyOrder.after(key), key)).isInstanceOf(LimitException.class);
    }

    @Test
    void useAfterCloseIsAnException() {
        KvSnapshot closedFirst = store.snapshot();
        KvSnapshot leftOpen = store.snapshot();
        closedFirst.close();
        assertThatThrownBy(() -> closedFirst.get(LOWEST)).isInstanceOf(IllegalStateException.class);
        store.close();
        assertThatThrownBy(() -> leftOpen.scan(LOWEST, HIGHEST, 1)).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(() -> put("a", "b")).isInstanceOf(IllegalStateException.class);
        leftOpen.close();
    }

    private void compare(TreeMap<byte[], byte[]> model, Random random) {
        try (KvSnapshot snapshot = store.snapshot()) {
            for (int i = 0; i < 30; i++) {
                byte[] from = randomKey(random);
                byte[] until = randomKey(random);
                int max = 1 + random.nextInt(20);
                NavigableMap<byte[], byte[]> range = Arrays.compareUnsigned(from, until) < 0
                        ? model.subMap(from, true, until, false)
                        : new TreeMap<>();
                assertThat(snapshot.get(from)).isEqualTo(model.get(from));
                assertSame(snapshot.scan(from, until, max), range, max);
                assertSame(snapshot.scanBackwards(from, until, max), range.descendingMap(), max);
            }
        }
    }

    private static void assertSame(List<KeyValue> found, Map<byte[], byte[]> expected, int max) {
        assertThat(found.stream().map(KeyValue::key))
                .containsExactlyElementsOf(expected.keySet().stream().limit(max).toList());
        found.forEach(entry -> assertThat(entry.value()).isEqualTo(expected.get(entry.key())));
    }

    private static byte[] randomKey(Random random) {
        byte[] alphabet = {0, 1, 0x7F, -0x80, -1};
        byte[] key = new byte[1 + random.nextInt(4)];
        for (int i = 0; i < key.length; i++) {
            key[i] = alphabet[random.nextInt(alphabet.length)];
        }
        return key;
    }

    private void open(EngineSettings.Mode mode) {
        if (store != null) {
            store.close();
        }
        store = Engines.open(engine, directory, new EngineSettings(mode, 0));
    }

    private void put(String key, String value) {
        Batch batch = new Batch();
        batch.put(bytes(key), bytes(value));
        store.commit(batch);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }
}
