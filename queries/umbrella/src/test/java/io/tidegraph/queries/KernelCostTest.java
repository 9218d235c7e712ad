package io.tidegraph.queries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.tidegraph.Budget;
import io.tidegraph.BudgetExceededException;
import io.tidegraph.ConflictException;
import io.tidegraph.Direction;
import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Graph;
import io.tidegraph.Meter;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeAxis;
import io.tidegraph.Transaction;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import io.tidegraph.Window;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the kernels read, hold and conflict with, and what they refuse. */
class KernelCostTest {
    private static final int DEGREE = 20_000;

    /** Few enough for the store to cache the whole run; it allocates for each block that it has to decode. */
    private static final int BUNDLE = 4000;

    private static final Truncation NEWEST_TEN = new Truncation(10, Truncation.Order.TIMESTAMP_DESCENDING);

    @TempDir
    static Path directory;

    private static Graph graph;
    private static VertexType node;
    private static EdgeType call;
    private static Step calls;
    private static long star;
    private static long bundle;
    private static long fork;
    private static long island;

    /** A star with one edge to each leaf, a bundle of parallel edges to one leaf, and a fork that leads to both. */
    @BeforeAll
    static void build() {
        graph = Graph.open(directory);
        node = graph.declare(VertexSpec.named("Node").key("id", ValueType.INTEGER));
        call = graph.declare(
                EdgeSpec.named("call").time("step", TimeAxis.INTEGER).amount("cost", ValueType.DECIMAL));
        calls = Step.of(call, Direction.OUT, Window.ALL);
        graph.update(tx -> {
            star = tx.findOrAddVertex(node, -1L);
            bundle = tx.findOrAddVertex(node, -2L);
            fork = tx.findOrAddVertex(node, -3L);
            island = tx.findOrAddVertex(node, -4L);
            tx.addEdge(call, fork, star, Map.of("step", 0));
            tx.addEdge(call, fork, bundle, Map.of("step", 0));
            for (long i = 0; i < DEGREE; i++) {
                Map<String, Object> values = Map.of("step", i, "cost", BigDecimal.valueOf(i, 2));
                tx.addEdge(call, star, tx.findOrAddVertex(node, i), values);
                if (i < BUNDLE) {
                    tx.addEdge(call, bundle, tx.findVertex(node, 0L), values);
                }
            }
        });
    }

    @AfterAll
    static void close() {
        graph.close();
    }

    @Test
    void aCutInTimeOrderReadsAboutItsLimit() {
        try (ReadTransaction tx = graph.beginRead()) {
            Meter meter = tx.limit(Budget.UNLIMITED);
            assertThat(count(calls.truncated(NEWEST_TEN).expand(tx).open(star))).isEqualTo(10);
            assertThat(meter.edgesRead()).isLessThan(500);
        }
    }

    @Test
    void aCutByAmountReadsTheRunOnceAndSeeksToWhatItKeeps() {
        try (ReadTransaction tx = graph.beginRead()) {
            Meter meter = tx.limit(Budget.UNLIMITED);
            Expansion dearest = calls.truncated(new Truncation(3, Truncation.Order.AMOUNT_DESCENDING))
                    .expand(tx)
                    .open(star);
            List<Long> times = new ArrayList<>();
            while (dearest.next()) {
                times.add(dearest.time());
            }
            assertThat(times).containsExactly(DEGREE - 3L, DEGREE - 2L, DEGREE - 1L);
            assertThat(meter.edgesRead()).isBetween((long) DEGREE, DEGREE * 3L / 2);
        }
    }

    @Test
    void aCutInTimeOrderConflictsOnlyWithItsRankedEnd() {
        assertThatCode(() -> commitAfterRival(-5)).doesNotThrowAnyException();
        assertThatThrownBy(() -> commitAfterRival(DEGREE + 5)).isInstanceOf(ConflictException.class);
    }

    @Test
    void scanningAllocatesNothingPerEdge() {
        Step byAmount = calls.truncated(new Truncation(10, Truncation.Order.AMOUNT_DESCENDING));
        Function<ReadTransaction, Integer> everyKernel = tx -> {
            try (Reach reach = Reach.improving(tx, List.of(calls), TimeTrend.RISING);
                    PathCursor paths = PathPattern.of(List.of(calls), 1).paths(tx);
                    ShortestPath shortest = new ShortestPath(tx, List.of(calls.where(edge -> true)))) {
                int edges = count(byAmount.expand(tx).open(bundle));
                reach.from(bundle).advance();
                shortest.search(bundle, star, 5);
                paths.open(bundle);
                while (paths.next()) {
                    edges++;
                }
                return edges;
            }
        };
        assertThat(graph.read(everyKernel)).isEqualTo(BUNDLE + 10);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        graph.read(everyKernel);
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(2L * BUNDLE);
    }

    @Test
    void workingMemoryCountsAgainstTheBudgetUntilTheKernelCloses() {
        try (ReadTransaction tx = graph.beginRead()) {
            tx.limit(Budget.UNLIMITED.withMaxMemoryBytes(2 << 20));
            for (int i = 0; i < 10; i++) {
                assertThat(reachFromStar(tx)).isEqualTo(DEGREE);
            }
            tx.limit(Budget.UNLIMITED.withMaxMemoryBytes(100_000));
            assertThatThrownBy(() -> reachFromStar(tx)).isInstanceOf(BudgetExceededException.class);
        }
    }

    @Test
    void aShortestPathExtendsTheSmallerFrontier() {
        try (ReadTransaction tx = graph.beginRead();
                ShortestPath path = new ShortestPath(tx, List.of(calls))) {
            Meter meter = tx.limit(Budget.UNLIMITED);
            assertThat(path.search(fork, island, 9)).isEqualTo(ShortestPath.NO_PATH);
            assertThat(meter.edgesRead()).isEqualTo(2);
            assertThatThrownBy(path::edges).hasMessageContaining("no path");
        }
    }

    @Test
    void aClosedKernelNeverShowsAnotherQuerysVertices() {
        try (ReadTransaction tx = graph.beginRead()) {
            Reach closed = Reach.improving(tx, List.of(calls), TimeTrend.ANY).from(fork);
            closed.advance();
            closed.close();
            closed.close();
            try (Reach first =
                            Reach.improving(tx, List.of(calls), TimeTrend.ANY).from(bundle);
                    Reach second =
                            Reach.improving(tx, List.of(calls), TimeTrend.ANY).from(fork)) {
                first.advance();
                second.advance();
                assertThat(List.of(first.reachedCount(), second.reachedCount())).containsExactly(1, 2);
                assertThatThrownBy(() -> closed.reached(0)).hasMessageContaining("closed");
            }
        }
    }

    @Test
    void patternsThatCannotBeAnsweredAreRefused() {
        Step untimed = Step.of(graph.declare(EdgeSpec.named("knows")), Direction.OUT, Window.ALL);
        Step dated = Step.of(graph.declare(EdgeSpec.named("met").time("at")), Direction.OUT, Window.ALL);
        assertThatThrownBy(() -> PathPattern.of(List.of(untimed), 2).times(TimeTrend.RISING))
                .hasMessageContaining("'knows' edges have no time");
        assertThatThrownBy(() -> PathPattern.of(List.of(calls, dated), 2).maxGap(1))
                .hasMessageContaining("different kinds");
        assertThatThrownBy(() -> graph.read(PathPattern.of(List.of(calls), 2).maxGap(1)::vertexSequences))
                .hasMessageContaining("parallel edges");
        assertThatThrownBy(() -> new Truncation(-1, Truncation.Order.AMOUNT_ASCENDING))
                .hasMessageContaining("negative");
    }

    /** Reads the newest ten edges of a vertex of its own while another transaction adds one at {@code time}. */
    private static void commitAfterRival(long time) {
        long hub = graph.write(tx -> {
            long vertex = tx.findOrAddVertex(node, 1_000_000 + time);
            LongStream.range(0, 50).forEach(step -> tx.addEdge(call, vertex, vertex, Map.of("step", step)));
            return vertex;
        });
        try (Transaction tx = graph.beginWrite()) {
            assertThat(count(calls.truncated(NEWEST_TEN).expand(tx).open(hub))).isEqualTo(10);
            tx.findOrAddVertex(node, 2_000_000 + time);
            graph.update(rival -> rival.addEdge(call, hub, hub, Map.of("step", time)));
            tx.commit();
        }
    }

    private static int reachFromStar(ReadTransaction tx) {
        try (Reach reach = Reach.improving(tx, List.of(calls), TimeTrend.ANY)) {
            reach.from(star).advance();
            return reach.reachedCount();
        }
    }

    private static int count(Expansion edges) {
        int count = 0;
        while (edges.next()) {
            count++;
        }
        return count;
    }
}
