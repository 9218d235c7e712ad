package io.tidegraph.bench.internal.demo;

import io.tidegraph.ElementType;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.OpenMode;
import io.tidegraph.ReadTransaction;
import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.bench.internal.finbench.Progress;
import io.tidegraph.bench.internal.finbench.ReadCall;
import io.tidegraph.bench.internal.finbench.ReadParameters;
import io.tidegraph.bench.internal.finbench.Request;
import io.tidegraph.bench.internal.finbench.Snapshots;
import io.tidegraph.bench.internal.finbench.StreamApplier;
import io.tidegraph.bench.internal.finbench.UpdateStream;
import io.tidegraph.bench.internal.generator.Generator;
import io.tidegraph.queries.finbench.FinBench;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Imports a FinBench dataset, applies its updates and times its 18 reads. */
public final class Demo {
    private static final long SEED = 1;
    private static final int SAMPLED_REQUESTS = 100;
    private static final Duration WARM_UP = Duration.ofMillis(200);
    private static final Duration MEASURE = Duration.ofMillis(50);

    private Demo() {}

    /**
     * What the demo did.
     *
     * @param imported the store as imported, before the updates
     * @param updates empty if the dataset has none
     */
    public record Report(Imported imported, Optional<StreamApplier.Report> updates, List<ReadTiming> reads) {}

    /** The size of the snapshot, the dangling edges left out of it, and the time its import took. */
    public record Imported(long vertices, long edges, long skippedEdges, Duration elapsed) {}

    /**
     * One read's mean times on one thread, each request being a transaction of its own.
     *
     * @param rows the rows of all requests together
     * @param firstMicros on the first pass over the requests
     * @param warmMicros on later passes, after a short warm-up
     */
    public record ReadTiming(Operation read, int requests, long rows, double firstMicros, double warmMicros) {}

    /** Writes the small dataset that serves when the user brings none, into a folder that is empty or missing. */
    public static void generateDataset(Path target) {
        Generator.generate(target, Generator.DEMO_SCALE, SEED);
    }

    /**
     * Runs the demo into a new store, which it leaves behind, closed. Reads without a parameter file run on vertices
     * sampled from the graph, over all of time.
     */
    public static Report run(Path dataset, Path store, Engine engine, Progress progress) {
        long began = System.nanoTime();
        long skipped = Snapshots.load(dataset, store, engine, progress);
        Duration elapsed = Duration.ofNanos(System.nanoTime() - began);
        try (Graph graph = Graph.open(store, GraphOptions.defaults().withMode(OpenMode.EXISTING))) {
            Imported imported = graph.read(tx -> new Imported(
                    count(tx, tx.schema().vertexTypes()), count(tx, tx.schema().edgeTypes()), skipped, elapsed));
            Optional<StreamApplier.Report> updates = UpdateStream.existsIn(dataset)
                    ? Optional.of(StreamApplier.apply(graph, dataset, progress))
                    : Optional.empty();
            return new Report(imported, updates, timeReads(graph, dataset, progress));
        }
    }

    private static long count(ReadTransaction tx, List<? extends ElementType> types) {
        return types.stream().mapToLong(tx::count).sum();
    }

    private static List<ReadTiming> timeReads(Graph graph, Path dataset, Progress progress) {
        List<Operation> reads =
                Stream.of(Operation.values()).filter(Operation::isRead).toList();
        List<ReadTiming> timings = new ArrayList<>();
        for (Operation read : reads) {
            List<Request> requests = ReadParameters.existIn(dataset, read)
                    ? ReadParameters.readIn(ReadParameters.widestIn(dataset), read)
                    : graph.read(tx -> ReadParameters.sample(tx, read, SAMPLED_REQUESTS));
            if (!requests.isEmpty()) {
                timings.add(
                        time(graph, read, requests.stream().map(ReadCall::of).toList()));
            }
            progress.report("Running reads", reads.indexOf(read) + 1L, reads.size());
        }
        return List.copyOf(timings);
    }

    private static ReadTiming time(Graph graph, Operation read, List<ReadCall> calls) {
        FinBench finBench = FinBench.on(graph.schema());
        Runnable pass = () -> runAll(graph, finBench, calls);
        long began = System.nanoTime();
        long rows = runAll(graph, finBench, calls);
        double firstMicros = microsSince(began);
        repeat(pass, WARM_UP);
        double warmMicros = repeat(pass, MEASURE);
        return new ReadTiming(read, calls.size(), rows, firstMicros / calls.size(), warmMicros / calls.size());
    }

    /** Returns the number of rows. */
    private static long runAll(Graph graph, FinBench finBench, List<ReadCall> calls) {
        long rows = 0;
        for (ReadCall call : calls) {
            rows += graph.read(tx -> call.run(finBench, tx)).size();
        }
        return rows;
    }

    /** Runs whole passes for at least this long, and returns the mean time of one in microseconds. */
    private static double repeat(Runnable pass, Duration atLeast) {
        long began = System.nanoTime();
        int passes = 0;
        do {
            pass.run();
            passes++;
        } while (System.nanoTime() - began < atLeast.toNanos());
        return microsSince(began) / passes;
    }

    private static double microsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e3;
    }
}
