package io.tidegraph.kv.internal.layer;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.layout.Format2Codec;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.recent.CommitRecord;
import io.tidegraph.kv.internal.recent.Recent;
import io.tidegraph.kv.internal.schema.StoredSchema;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KeyFilterTest {
    private static final int KEYS = 1000;
    private static final int KEYS_PER_STEP = 300;

    private final List<byte[]> keys =
            IntStream.range(0, KEYS).mapToObj(KeyFilterTest::indexKey).toList();
    private final KeyFilter filter = new KeyFilter(new FilterBudget(1 << 20));
    private final FilterWriter writer = new FilterWriter(KeyFilter.bytesFor(KEYS));
    private int steps;

    /** Readers who are shown a table may set bits in its filter, and two threads that do so can lose each other's. */
    @Test
    void theWriterSetsNoBitOnceReadersCanSeeAStep() {
        CommitRecord record = new CommitRecord(0);
        keys.forEach(key -> record.put(key, new byte[] {1}));
        Recent recent = new Recent(0);
        recent.prepare(record, 1).run();

        new LayerWriter(
                        Layer.empty(0, 0),
                        false,
                        new Steps(),
                        writer,
                        new Format2Codec(),
                        LayerSettings.DEFAULT,
                        StoredSchema.EMPTY)
                .write(List.of(recent.sortedState()), Keys.start());

        assertThat(steps).isGreaterThan(2);
        assertThat(keys).noneMatch(this::isExcluded);
        assertThat(isExcluded(indexKey(KEYS))).isTrue();
    }

    private final class Steps implements LayerWriter.Output {
        private int asked;

        @Override
        public void put(byte[] key, byte[] page) {}

        @Override
        public boolean isFull() {
            return ++asked % KEYS_PER_STEP == 0;
        }

        @Override
        public void commit(Layer written, byte[] bound) {
            long[] shown = words();
            writer.offerTo(filter, bound);
            // Before the first offer, readers have none of the writer's words.
            if (steps++ > 0) {
                assertThat(Arrays.mismatch(words(), shown)).isEqualTo(-1);
            }
            assertThat(keys).noneMatch(KeyFilterTest.this::isExcluded);
        }

        @Override
        public void spill() {}
    }

    private long[] words() {
        return keys.stream().mapToLong(key -> filter.touch(hashOf(key))).toArray();
    }

    private boolean isExcluded(byte[] key) {
        return filter.excludes(key, hashOf(key));
    }

    private static long hashOf(byte[] key) {
        return KeyOrder.hash(key, 0, key.length);
    }

    private static byte[] indexKey(int number) {
        return ByteBuffer.allocate(5).put(Keys.INDEXES).putInt(number).array();
    }
}
