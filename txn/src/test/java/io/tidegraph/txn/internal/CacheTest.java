package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.EdgeKey;
import io.tidegraph.kv.internal.layout.RowEdit;
import io.tidegraph.txn.internal.cache.GraphCache;
import io.tidegraph.txn.internal.cache.RunChange;
import io.tidegraph.txn.internal.cache.RunTable;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** What the cache keeps when it cannot keep everything. Each run has one edge for each tick. */
class CacheTest {
    private static final int LABEL = 2;
    private static final int STRIDE = 4;

    private record Appended(Collection<RowEdit> sorted, long growth) implements RunChange {}

    @Test
    void runsThatOutgrowItLoseTheirHistoryAndStillAnswerTheWindow() {
        int accounts = 8192;
        int window = 3;
        // Whole runs would end at more than twice this.
        GraphCache cache = new GraphCache(18 << 20, 4096, () -> 0);
        RunTable table = cache.runTable(LABEL);
        for (int vertex = 0; vertex < accounts; vertex++) {
            cache.fillRun(EdgeKey.run(vertex, LABEL), run(vertex, 1), 0);
        }
        for (int tick = 1; tick < 160; tick++) {
            table.noteWanted(tick - window);
            Long2ObjectMap<RunChange> changes = new Long2ObjectOpenHashMap<>();
            for (int vertex = 0; vertex < accounts; vertex++) {
                changes.put(EdgeKey.run(vertex, LABEL), new Appended(List.of(RowEdit.put(row(vertex, tick))), 1));
            }
            cache.commit(tick, changes, new Long2ObjectOpenHashMap<>(), List.of());
            for (int vertex = tick % 7; vertex < accounts; vertex += 7) {
                Block found = table.find(vertex, tick);
                assertThat(found).as("vertex %d at tick %d", vertex, tick).isNotNull();
                assertThat(found.older() + found.count()).isEqualTo(tick + 1);
                assertThat(found.time(0)).isEqualTo(found.older()).isLessThanOrEqualTo(Math.max(0, tick - window - 1));
                assertThat(Arrays.copyOfRange(found.cells(), found.lastOffset(), found.lastOffset() + STRIDE))
                        .isEqualTo(row(vertex, tick));
                assertThat(table.find(vertex, tick - 1)).isNull();
            }
        }
    }

    @Test
    void aScanPushesNothingOut() {
        GraphCache cache = new GraphCache(1 << 20, 4096, () -> 0);
        RunTable table = cache.runTable(LABEL);
        for (int vertex = 0; vertex < 100_000; vertex++) {
            cache.fillRun(EdgeKey.run(vertex, LABEL), run(vertex, 8), 0);
        }
        assertThat(table.find(99_999, 0)).isNull();
        assertThat(IntStream.range(0, 1000)).allMatch(vertex -> table.find(vertex, 0) != null);
        cache.fillRun(EdgeKey.run(99_999, LABEL), run(99_999, 8), 0);
        assertThat(table.find(99_999, 0)).as("what is asked for twice").isNotNull();
    }

    private static Block run(long vertex, int edges) {
        long[] cells = IntStream.range(0, edges)
                .mapToObj(tick -> row(vertex, tick))
                .flatMapToLong(LongStream::of)
                .toArray();
        return new Block(cells, STRIDE, edges, 0);
    }

    private static long[] row(long vertex, long tick) {
        return new long[] {tick, vertex + 1, vertex << 16 | tick, vertex * tick};
    }
}
