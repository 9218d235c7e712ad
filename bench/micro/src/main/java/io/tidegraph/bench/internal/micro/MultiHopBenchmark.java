package io.tidegraph.bench.internal.micro;

import static java.util.Objects.requireNonNull;

import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.OpenMode;
import io.tidegraph.bench.internal.arrays.ArrayGraph;
import io.tidegraph.bench.internal.finbench.Operation;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * One read per operation, cycling through the start vertices. The systems take turns, one iteration each, because a
 * shared machine's speed drifts more between two forks than the systems differ. {@link Main} supplies the parameters.
 */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class MultiHopBenchmark {
    static final String ARRAYS = "arrays";

    @Param("TCR1")
    public Operation read;

    /** Names of stores in {@link #stores}, or {@link #ARRAYS}, with spaces between them. */
    @Param(ARRAYS)
    public String systems;

    @Param("WIDE")
    public Starts startSet;

    @Param("")
    public String stores;

    /** The dataset whose parameters give the official start vertices. */
    @Param("")
    public String dataset;

    private final List<Graph> graphs = new ArrayList<>();
    private final Deque<Function<MultiHop.Start, Object>> turns = new ArrayDeque<>();
    private Function<MultiHop.Start, Object> query;
    private List<MultiHop.Start> starts;
    private int next;

    public MultiHopBenchmark() {}

    @Setup
    public void open() {
        for (String system : systems.split(" ", -1)) {
            boolean arrays = system.equals(ARRAYS);
            Graph graph = Graph.open(
                    Path.of(stores, arrays ? Engine.LMDB.name() : system),
                    GraphOptions.defaults().withMode(OpenMode.READ_ONLY));
            graphs.add(graph);
            turns.add(arrays ? MultiHop.onArrays(graph.read(ArrayGraph::new), read) : MultiHop.onStore(graph, read));
            starts = startSet.of(graph, Path.of(dataset), read);
            for (MultiHop.Start start : starts) {
                requireNonNull(turns.getLast().apply(start));
            }
        }
        // Settles arrays and caches in the old generation, as a long-running process has them.
        System.gc();
    }

    @Setup(Level.Iteration)
    public void takeTurn() {
        query = turns.removeFirst();
        turns.addLast(query);
    }

    @TearDown
    public void close() {
        graphs.forEach(Graph::close);
    }

    @Benchmark
    public Object run() {
        next = next + 1 == starts.size() ? 0 : next + 1;
        return query.apply(starts.get(next));
    }
}
