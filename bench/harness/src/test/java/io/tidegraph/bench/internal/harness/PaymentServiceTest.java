package io.tidegraph.bench.internal.harness;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Graph;
import io.tidegraph.bench.internal.finbench.Via;
import io.tidegraph.bench.internal.harness.PaymentPlan.Step;
import io.tidegraph.bench.internal.payments.Population;
import io.tidegraph.bench.internal.results.Results;
import io.tidegraph.bench.internal.results.ServiceFigures.Gauge;
import io.tidegraph.bench.internal.systems.Site;
import io.tidegraph.bench.internal.worker.Worker;
import io.tidegraph.bench.internal.workloads.Dataset;
import io.tidegraph.bulkload.ImportSource;
import io.tidegraph.bulkload.Importer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PaymentServiceTest {
    private static final Population POPULATION = new Population(1, 600, 40, Population.MONTH_DAYS);
    private static final long HEAP = 128 << 20;

    @TempDir
    Path folder;

    /** The commands that the part starts, since the command line is not on this module's class path. */
    public static final class Commands {
        private Commands() {}

        public static void main(String[] arguments) throws IOException, ClassNotFoundException {
            if (arguments[0].equals("bench")) {
                Worker.main(new String[0]);
            }
            Path store = Path.of(arguments[2]);
            ImportSource source = ImportSource.mapping(Path.of(arguments[arguments.length - 1]));
            if (arguments[3].equals("--append")) {
                try (Graph graph = Graph.open(store)) {
                    Importer.create().append(source, graph);
                }
            } else {
                Importer.create().load(source, store);
            }
        }
    }

    @Test
    void aTinyServiceIsMeasuredAndAudited() {
        Results results = run(EnumSet.of(Step.SINGLE, Step.KILL, Step.APPEND, Step.GROWN));

        assertThat(results.problems()).isEmpty();
        assertThat(results.payments())
                .map(one -> one.phase() + " " + one.system())
                .containsExactly(
                        "import tidegraph-lmdb",
                        "append tidegraph-lmdb",
                        "single tidegraph-lmdb",
                        "single bare-sync",
                        "kill tidegraph-lmdb",
                        "grown tidegraph-lmdb");
        assertThat(results.payments().get(1).get(Gauge.HELD)).contains(620.0);
        assertThat(results.payments().get(5).get(Gauge.HELD)).contains(2100.0);
        assertThat(results.payments().get(5).figures())
                .containsKeys("perSecond", "p999Micros", "closeSeconds", "storedBytesPerPayment");
        assertThat(results.targets())
                .filteredOn(ratio -> ratio.measure().contains("bare syncs"))
                .map(Results.Ratio::ratio)
                .containsExactly(rate(results, 2) / rate(results, 3));
    }

    private static double rate(Results results, int row) {
        return results.payments().get(row).get(Gauge.PER_SECOND).orElseThrow();
    }

    private Results run(Set<Step> steps) {
        Path work = folder.resolve("work");
        Dataset dataset = PaymentPlan.filesOf(POPULATION, work, line -> {});
        Selection selection = new Selection(
                Set.of(Selection.Part.PAYMENTS),
                List.of("tidegraph-lmdb"),
                Set.of(Via.API),
                List.of(),
                List.of(),
                Set.of(),
                Set.of(),
                0,
                null,
                new PaymentPlan(POPULATION, steps, Duration.ofMillis(50)));
        Effort effort = new Effort(Duration.ZERO, Duration.ZERO, Duration.ZERO, 1, 1, List.of(1), 4, 0, Map.of(), 1);
        Site site = Site.in(work, dataset, HEAP, Commands.class.getName(), Duration.ofMinutes(2));
        new Benchmark(site, null, selection, effort, line -> {}).run(folder);
        return Results.read(folder);
    }
}
