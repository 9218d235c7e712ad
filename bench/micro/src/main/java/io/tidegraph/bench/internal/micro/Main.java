package io.tidegraph.bench.internal.micro;

import static java.util.Objects.requireNonNull;

import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.bench.internal.arrays.ArrayGraph;
import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.bench.internal.finbench.Progress;
import io.tidegraph.bench.internal.finbench.ScratchFolder;
import io.tidegraph.bench.internal.finbench.Snapshots;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Imports a dataset, checks that the stores and the arrays agree, runs JMH and prints the ratios. */
public final class Main {
    private static final List<String> PARTS = List.of("wide", "official", "allocation");
    private static final String BUNDLES = "bundles-";
    private static final int THIN = 1;
    private static final int THICK = 200;
    private static final int WARM_UP_ROUNDS = 8;
    private static final int ROUNDS = 17;
    private static final int ITERATION_MILLIS = Integer.getInteger("iterationMillis", 200);

    private final Path dataset;
    private final Path stores;

    private Main(Path dataset, Path stores) {
        this.dataset = dataset;
        this.stores = stores;
    }

    public static void main(String[] args) throws IOException, RunnerException {
        String part = args.length == 2 ? args[1] : "all";
        if (args.length < 1 || args.length > 2 || !(part.equals("all") || PARTS.contains(part))) {
            System.err.println("Usage: bench/micro/run DATASET [wide|official|allocation]");
            System.exit(2);
        }
        try (ScratchFolder stores = new ScratchFolder(Files.createTempDirectory("tidegraph-micro"))) {
            Main main = new Main(Path.of(args[0]).toAbsolutePath(), stores.path());
            for (String chosen : part.equals("all") ? PARTS : List.of(part)) {
                if (chosen.equals("allocation")) {
                    main.compareAllocation();
                } else {
                    main.compareSpeed(chosen.equals("wide") ? Starts.WIDE : Starts.OFFICIAL);
                }
            }
        }
    }

    private void compareSpeed(Starts starts) throws RunnerException {
        Map<Operation, MultiHop.Work> work = Map.of();
        for (Engine engine : Engine.values()) {
            Path store = stores.resolve(engine.name());
            if (!Files.exists(store)) {
                Snapshots.load(dataset, store, engine, Progress.SILENT);
            }
            work = check(engine.name(), starts);
        }
        print("\nStart vertices: " + starts.name().toLowerCase(Locale.ROOT));
        print("| Read | Starts | Edges | Rows | Arrays, us | LMDB, us | Ratio | RocksDB, us | Ratio |");
        print("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        for (Map.Entry<Operation, MultiHop.Work> read : work.entrySet()) {
            List<String> systems = List.of(MultiHopBenchmark.ARRAYS, Engine.LMDB.name(), Engine.ROCKSDB.name());
            double[] micros =
                    measure(read.getKey(), starts, systems).getAggregatedResult().getIterationResults().stream()
                            .mapToDouble(
                                    iteration -> iteration.getPrimaryResult().getScore())
                            .toArray();
            print(String.format(
                    Locale.ROOT,
                    "| %s | %d | %.0f | %.1f | %.2f | %s | %s |",
                    read.getKey(),
                    read.getValue().starts(),
                    read.getValue().edges(),
                    read.getValue().rows(),
                    overRounds(round -> micros[3 * round])[ROUNDS / 2],
                    timeAndRatio(micros, 1),
                    timeAndRatio(micros, 2)));
        }
    }

    private void compareAllocation() throws RunnerException {
        Map<Operation, MultiHop.Work> thin = buildBundles(THIN);
        Map<Operation, MultiHop.Work> thick = buildBundles(THICK);
        print("\n| Read | Edges, thin | Bytes, thin | Edges, thick | Bytes, thick |");
        print("|---|--:|--:|--:|--:|");
        for (Operation read : MultiHop.READS) {
            print(String.format(
                    Locale.ROOT,
                    "| %s | %.0f | %.0f | %.0f | %.0f |",
                    read,
                    requireNonNull(thin.get(read)).edges(),
                    bytes(measure(read, Starts.BUNDLES, List.of(BUNDLES + THIN))),
                    requireNonNull(thick.get(read)).edges(),
                    bytes(measure(read, Starts.BUNDLES, List.of(BUNDLES + THICK)))));
        }
    }

    private Map<Operation, MultiHop.Work> buildBundles(int thickness) {
        try (Graph graph = Graph.open(stores.resolve(BUNDLES + thickness))) {
            Bundles.fill(graph, thickness);
        }
        return check(BUNDLES + thickness, Starts.BUNDLES);
    }

    private Map<Operation, MultiHop.Work> check(String store, Starts starts) {
        Map<Operation, MultiHop.Work> work = new EnumMap<>(Operation.class);
        try (Graph graph = Graph.open(stores.resolve(store))) {
            ArrayGraph arrays = graph.read(ArrayGraph::new);
            for (Operation read : MultiHop.READS) {
                work.put(read, MultiHop.requireSameAnswers(graph, arrays, read, starts.of(graph, dataset, read)));
            }
        }
        return work;
    }

    private RunResult measure(Operation read, Starts starts, List<String> systems) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(MultiHopBenchmark.class.getName())
                        .param("read", read.name())
                        .param("startSet", starts.name())
                        .param("systems", String.join(" ", systems))
                        .param("stores", stores.toString())
                        .param("dataset", dataset.toString())
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.MICROSECONDS)
                        .warmupIterations(WARM_UP_ROUNDS * systems.size())
                        .warmupTime(TimeValue.milliseconds(ITERATION_MILLIS))
                        .measurementIterations(ROUNDS * systems.size())
                        .measurementTime(TimeValue.milliseconds(ITERATION_MILLIS))
                        .forks(1)
                        .jvmArgs("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch")
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle();
    }

    /** A system's median time, and the median and quartiles of its ratio to the arrays within each round. */
    private static String timeAndRatio(double[] micros, int system) {
        double[] times = overRounds(round -> micros[3 * round + system]);
        double[] ratios = overRounds(round -> micros[3 * round + system] / micros[3 * round]);
        return String.format(
                Locale.ROOT,
                "%.2f | %.1f (%.1f-%.1f)",
                times[ROUNDS / 2],
                ratios[ROUNDS / 2],
                ratios[ROUNDS / 4],
                ratios[3 * ROUNDS / 4]);
    }

    /** One figure per round, sorted. */
    private static double[] overRounds(IntToDoubleFunction figure) {
        return IntStream.range(0, ROUNDS).mapToDouble(figure).sorted().toArray();
    }

    private static double bytes(RunResult result) {
        return requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                .getScore();
    }

    private static void print(String line) {
        System.out.println(line);
    }
}
