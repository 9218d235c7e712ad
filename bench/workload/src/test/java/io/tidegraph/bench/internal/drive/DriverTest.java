package io.tidegraph.bench.internal.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.StorageException;
import io.tidegraph.TidegraphException;
import io.tidegraph.Transaction;
import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.bench.internal.finbench.Progress;
import io.tidegraph.bench.internal.finbench.ReadParameters;
import io.tidegraph.bench.internal.finbench.Recording;
import io.tidegraph.bench.internal.finbench.Snapshots;
import io.tidegraph.bench.internal.finbench.StreamApplier;
import io.tidegraph.bench.internal.generator.Generator;
import io.tidegraph.queries.finbench.FinBench;
import io.tidegraph.queries.finbench.Outcome;
import io.tidegraph.spi.Changes;
import io.tidegraph.spi.CommitHook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DriverTest {
    @TempDir
    static Path dataset;

    @TempDir
    Path work;

    @BeforeAll
    static void generate() {
        Generator.generate(dataset, 0.03, 1);
    }

    @Test
    void aRunKeepsTheMixAndApplyGoesOnWhereItEnded() {
        try (Graph graph = load(dataset, "db", Engine.LMDB)) {
            RunReport report;
            long left;
            long before;
            try (Driver driver = driver(graph, mix(Set.of(Operation.TSR2, Operation.TCR3), 20))) {
                before = driver.updatesLeft();
                report = driver.run(pace(600, 8, Duration.ofSeconds(1)), null);
                left = driver.updatesLeft();
            }
            Map<Operation, Long> counts = new EnumMap<>(Operation.class);
            report.latencies().forEach(latency -> counts.put(latency.operation(), latency.count()));

            assertThat(report.ranOut()).isFalse();
            assertThat(report.updates()).isPositive().isEqualTo(before - left);
            assertThat((double) report.operations() / report.updates()).isCloseTo(21, within(1.0));
            assertThat(counts)
                    .containsKeys(Operation.TSR1, Operation.TSR6)
                    .doesNotContainKeys(Operation.TSR2, Operation.TCR3);
            assertThat(counts.get(Operation.TCR8) * 9.0)
                    .isCloseTo(counts.get(Operation.TCR11) * 20.0, withinPercentage(25));
            assertThat(StreamApplier.apply(graph, dataset, Progress.SILENT).applied())
                    .isEqualTo(left);
            assertThat(graph.check().problems()).isEmpty();
            assertThatThrownBy(() -> driver(graph, mix(Set.of(), 20))).hasMessageContaining("has run out");
        }
    }

    @Test
    void anUpdateWaitsForTheVerticesItNeeds() throws IOException {
        StringBuilder persons = new StringBuilder("createTime|dependencyTime|personId|isBlocked\n");
        StringBuilder blocks = new StringBuilder("createTime|dependencyTime|personId\n");
        for (int id = 1; id <= 100; id++) {
            persons.append(2 * id + "|0|" + id + "|false\n");
            blocks.append((2 * id + 1) + "|" + 2 * id + "|" + id + "\n");
        }
        Path updates = Files.createDirectory(work.resolve("incremental"));
        Files.writeString(updates.resolve(Operation.TW1.fileName()), persons);
        Files.writeString(updates.resolve(Operation.TW19.fileName()), blocks);

        try (Graph graph = Graph.open(work.resolve("db"))) {
            FinBench.declare(graph);
            try (Driver driver = new Driver(graph, work, mix(Set.of(), 0), Progress.SILENT)) {
                RunReport report = driver.run(pace(1e6, 32, Duration.ofMinutes(1)), null);

                assertThat(report.outcomes()).isEqualTo(Map.of(Outcome.COMMITTED, 200L));
                assertThat(report.ranOut()).isTrue();
            }
        }
    }

    @Test
    void aStallCountsAgainstEverythingThatWasDueMeanwhile() {
        Snapshots.load(dataset, work.resolve("db"), Engine.LMDB, Progress.SILENT);
        AtomicInteger commits = new AtomicInteger();
        GraphOptions stalling = GraphOptions.defaults().withHook(new Interruption(() -> {
            if (commits.incrementAndGet() == 5) {
                CompletableFuture.runAsync(() -> {}, CompletableFuture.delayedExecutor(1300, TimeUnit.MILLISECONDS))
                        .join();
            }
        }));
        try (Graph graph = Graph.open(work.resolve("db"), stalling);
                Driver driver = driver(graph, mix(Set.of(), 20))) {
            RunReport report = driver.run(pace(200, 1, Duration.ofMillis(500)), null);

            assertThat(report.shareOnTime()).isLessThan(0.7);
            assertThat(report.passed()).isFalse();
        }
    }

    @Test
    void aRunThatBrokeOffIsNeverContinued() {
        Snapshots.load(dataset, work.resolve("db"), Engine.LMDB, Progress.SILENT);
        AtomicInteger commits = new AtomicInteger();
        GraphOptions failing = GraphOptions.defaults().withHook(new Interruption(() -> {
            if (commits.incrementAndGet() == 5) {
                throw new StorageException("The disk is full");
            }
        }));
        try (Graph graph = Graph.open(work.resolve("db"), failing);
                Driver driver = driver(graph, mix(Set.of(), 20))) {
            assertThatThrownBy(() -> driver.run(pace(200, 4, Duration.ofMinutes(1)), null))
                    .isInstanceOf(TidegraphException.class);
        }
        try (Graph graph = Graph.open(work.resolve("db"))) {
            assertThatThrownBy(() -> driver(graph, mix(Set.of(), 20))).hasMessageContaining("interrupted");
            assertThatThrownBy(() -> StreamApplier.apply(graph, dataset, Progress.SILENT))
                    .hasMessageContaining("interrupted");
        }
    }

    @Test
    void aRecordingHoldsOnTheOtherEngineButNotWithAResultChanged() throws IOException {
        Path file = work.resolve("recording.jsonl");
        List<String> mismatches = new ArrayList<>();
        try (Graph graph = load(dataset, "lmdb", Engine.LMDB);
                Driver driver = driver(graph, mix(Set.of(), 20))) {
            assertThat(driver.record(file, 3000)).isGreaterThanOrEqualTo(3000);
            assertThatThrownBy(() -> driver.record(file, 1)).hasMessageContaining("exists");
        }
        try (Graph graph = load(dataset, "rocksdb", Engine.ROCKSDB)) {
            assertThat(Recording.validate(graph, file, mismatches::add).operations())
                    .isGreaterThanOrEqualTo(3000);
            assertThat(mismatches).isEmpty();
        }
        // The first change is to an id, by less than a double can tell.
        Files.writeString(
                file,
                Pattern.compile("(?<=\"TCR8\".{1,300}\"rows\":\\[\\[)\\d+")
                        .matcher(Files.readString(file))
                        .replaceFirst(id -> Long.toString(Long.parseLong(id.group()) + 1))
                        .replaceFirst("committed", "rejected"));
        try (Graph graph = load(dataset, "again", Engine.LMDB)) {
            assertThat(Recording.validate(graph, file, mismatches::add).mismatches())
                    .isEqualTo(2);
            assertThat(String.join("\n", mismatches)).contains("TCR8 gave", "rejected", ", line ");
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 999, 1000, 37_000})
    void theSearchEndsWithinATenthOfTheLimit(double limit) {
        MaxSearch search = MaxSearch.from(1000, rate -> Optional.of(report(rate, rate <= limit)));

        assertThat(search.settled()).isTrue();
        assertThat(search.best().orElseThrow().rate()).isBetween(limit / 1.1, limit);
    }

    @Test
    void theSearchGoesOnFromWhatAFailedRunSustained() {
        List<Long> tried = new ArrayList<>();
        MaxSearch.from(1000, rate -> {
            tried.add(Math.round(rate));
            return Optional.of(report(rate, rate <= 9500, Math.min(rate, 9000)));
        });

        assertThat(tried).containsExactly(1000L, 4000L, 16_000L, 9000L, 9900L);
    }

    @Test
    void aFailureOfTheColdFirstRunDoesNotCapTheSearch() {
        int[] runs = {0};
        MaxSearch search = MaxSearch.from(1000, rate -> Optional.of(report(rate, runs[0]++ > 0 && rate <= 5000)));

        assertThat(search.best().orElseThrow().rate()).isBetween(5000 / 1.1, 5000.0);
    }

    @Test
    void aSearchSaysWhenItFoundNothingOrWasCutShort() {
        assertThat(MaxSearch.from(1000, rate -> Optional.of(report(rate, false)))
                        .best())
                .isEmpty();
        assertThat(MaxSearch.from(1000, rate -> Optional.of(report(rate, true)).filter(unused -> rate < 5000)))
                .isEqualTo(new MaxSearch(Optional.of(report(4000, true)), false));
    }

    @Test
    void aBurstSpeedsUpTheEndOfEachPeriod() {
        Pace.Bursts bursts = new Pace.Bursts(Duration.ofNanos(100), Duration.ofNanos(10), 5);

        assertThat(LongStream.of(0, 90, 115, 140, 150, 255).map(bursts::dueNanos))
                .containsExactly(0L, 90L, 95L, 100L, 110L, 195L);
        assertThat(bursts.steadyNanos(195)).isEqualTo(255);
    }

    @Test
    void longerWindowsSpawnMoreSimpleReads() {
        SplittableRandom random = new SplittableRandom(1);
        assertThat(IntStream.of(1, 30, 1000)
                        .mapToLong(days -> Math.round(IntStream.range(0, 1000)
                                .mapToDouble(unused -> 2
                                        * ReadRota.rounds(Duration.ofDays(days).toMillis(), random))
                                .average()
                                .orElseThrow())))
                .containsExactly(2L, 5L, 10L);
    }

    private record Interruption(Runnable action) implements CommitHook {
        @Override
        public String feature() {
            return "app.interruption";
        }

        @Override
        public void beforeCommit(Transaction transaction, Changes changes) {
            action.run();
        }
    }

    private Graph load(Path data, String name, Engine engine) {
        Snapshots.load(data, work.resolve(name), engine, Progress.SILENT);
        return Graph.open(work.resolve(name));
    }

    private static Driver driver(Graph graph, Mix mix) {
        return new Driver(graph, dataset, mix, Progress.SILENT);
    }

    private static Mix mix(Set<Operation> disabled, int readsPerWrite) {
        return new Mix(ReadParameters.widestIn(dataset), disabled, Map.of(), readsPerWrite);
    }

    private static Pace pace(double rate, int threads, Duration duration) {
        return new Pace(rate, threads, Duration.ZERO, duration, Pace.Bursts.NONE);
    }

    private static RunReport report(double rate, boolean passed) {
        return report(rate, passed, 0);
    }

    private static RunReport report(double rate, boolean passed, double sustained) {
        return new RunReport(
                rate,
                sustained,
                1,
                Duration.ZERO,
                passed ? 0.95 : 0.94,
                0,
                false,
                Map.of(),
                List.of(),
                Optional.empty());
    }
}
