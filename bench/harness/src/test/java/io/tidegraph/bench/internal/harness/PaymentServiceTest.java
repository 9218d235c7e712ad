package io.tidegraph.bench.internal.harness;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.bench.internal.finbench.Via;
import io.tidegraph.bench.internal.harness.PaymentPlan.Step;
import io.tidegraph.bench.internal.payments.Population;
import io.tidegraph.bench.internal.results.Results;
import io.tidegraph.bench.internal.results.ServiceFigures;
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
            if (arguments[0].equals("features")) {
                System.out.print("id\n" + "row\n".repeat((int) POPULATION.payments()));
                return;
            }
            Importer.create()
                    .load(ImportSource.mapping(Path.of(arguments[arguments.length - 1])), Path.of(arguments[2]));
        }
    }

    @Test
    void aTinyServiceIsMeasuredAndAudited() {
        Results results = run(EnumSet.of(Step.SINGLE, Step.KILL));

        assertThat(results.problems()).isEmpty();
        assertThat(results.payments())
                .map(one -> one.phase() + " " + one.system())
                .containsExactly(
                        "import tidegraph-lmdb", "single tidegraph-lmdb", "single bare-sync", "kill tidegraph-lmdb");
        assertThat(results.payments().get(3).get(Gauge.HELD).orElseThrow()).isGreaterThan(600);
        assertThat(results.payments().get(1).figures())
                .containsKeys("perSecond", "p999Micros", "closeSeconds", "storedBytesPerPayment");
        assertThat(results.targets())
                .filteredOn(ratio -> ratio.measure().contains("bare syncs"))
                .map(Results.Ratio::ratio)
                .containsExactly(rate(results, 1) / rate(results, 2));
    }

    @Test
    void rulesAndFeaturesAreSetAgainstTheirBaselines() {
        Results results = run(EnumSet.of(Step.LIMIT, Step.CYCLE, Step.RULES, Step.FEATURES));

        assertThat(results.problems()).isEmpty();
        assertThat(results.payments())
                .map(ServiceFigures::phase)
                .containsExactly(
                        "import",
                        "features",
                        "limit-hub",
                        "limit-ordinary",
                        "limit-hub-clients",
                        "limit-ordinary-clients",
                        "cycle-stream",
                        "cycle-stream-none",
                        "cycle-single",
                        "cycle-single-none",
                        "rules",
                        "rules-none");
        assertThat(results.payments().get(2).get(Gauge.AT_HUB).orElseThrow()).isBetween(150.0, 600.0);
        assertThat(results.payments().get(3).figures())
                .containsKey("checkMeanMicros")
                .doesNotContainKey("hubPayments");
        assertThat(results.payments().get(6).figures()).containsKeys("meanEdgesRead", "maxEdgesRead");
        assertThat(results.payments().get(7).figures()).doesNotContainKey("checkMeanMicros");
        assertThat(results.targets())
                .hasSize(8)
                .map(Results.Ratio::ratio)
                .contains(
                        rate(results, 1) / rate(results, 0),
                        rate(results, 4) / rate(results, 5),
                        rate(results, 7) / rate(results, 6),
                        rate(results, 10) / rate(results, 11));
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
