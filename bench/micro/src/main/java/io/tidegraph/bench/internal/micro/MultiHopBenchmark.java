package io.tidegraph.bench.internal.micro;

import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.OpenMode;
import io.tidegraph.bench.internal.finbench.Operation;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One read per operation, cycling through the start vertices. {@link Main} supplies the parameters. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class MultiHopBenchmark {
    static final String ARRAYS = "arrays";

    @Param("TCR1")
    public Operation read;

    /** The name of a store in {@link #stores}, or {@link #ARRAYS}. */
    @Param(ARRAYS)
    public String system;

    @Param("WIDE")
    public Starts startSet;

    @Param("")
    public String stores;

    /** The dataset whose parameters give the official start vertices. */
    @Param("")
    public String dataset;

    private Graph graph;
    private Function<MultiHop.Start, Object> query;
    private List<MultiHop.Start> starts;
    private int next;

    public MultiHopBenchmark() {}

    @Setup
    public void open() {
        boolean arrays = system.equals(ARRAYS);
        graph = Graph.open(
                Path.of(stores, arrays ? Engine.LMDB.name() : system),
                GraphOptions.defaults().withMode(OpenMode.READ_ONLY));
        query = arrays ? MultiHop.onArrays(graph.read(ArrayGraph::new), read) : MultiHop.onStore(graph, read);
        starts = startSet.of(graph, Path.of(dataset), read);
    }

    @TearDown
    public void close() {
        graph.close();
    }

    @Benchmark
    public Object run() {
        next = next + 1 == starts.size() ? 0 : next + 1;
        return query.apply(starts.get(next));
    }
}
