package io.tidegraph.bench.internal.payments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tidegraph.EdgeType;
import io.tidegraph.Graph;
import io.tidegraph.bench.internal.systems.TidegraphLedger;
import io.tidegraph.bench.internal.worker.Job;
import io.tidegraph.bench.internal.worker.Opening;
import io.tidegraph.bench.internal.workloads.PaymentFiles;
import io.tidegraph.bulkload.ImportSource;
import io.tidegraph.bulkload.Importer;
import java.io.Serializable;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The errands on a real store, which is then spoilt to show that the audit notices. */
class ErrandsTest {
    private static final Population POPULATION = new Population(3, 900, 20, Population.MONTH_DAYS);
    private static final Duration BRIEFLY = Duration.ofMillis(20);

    @TempDir
    Path folder;

    @BeforeEach
    void load() {
        PaymentFiles.write(POPULATION, folder);
        Importer.create().load(ImportSource.mapping(PaymentFiles.in(folder).source()), folder.resolve("store"));
    }

    @Test
    void theSeriesHasItsHubItsMerchantsAndItsOwnIds() {
        Population population = new Population(1, 40_000, 500_000, Population.MONTH_DAYS);
        List<Payment> payments =
                LongStream.range(0, 40_000).mapToObj(population::payment).toList();
        assertThat(payments.stream()
                        .map(Payment::id)
                        .distinct()
                        .filter(id -> id.length() == 17)
                        .count())
                .isEqualTo(40_000);
        assertThat(payments.stream().map(Payment::millis).toList()).isSorted();
        assertThat(LongStream.range(0, 40_000)
                        .filter(n -> population.payee(n) == Population.HUB)
                        .count())
                .isCloseTo(2000, withinPercentage(10));
        assertThat(LongStream.range(0, 40_000)
                        .filter(n -> population.payee(n) <= 1000)
                        .count())
                .isCloseTo(12_000, withinPercentage(5));
    }

    @Test
    void aStreamsChecksGiveTheReckonedSums() throws Exception {
        Paying.Paid paid = run(new Paying(POPULATION, Paying.STREAMED, Duration.ZERO, Duration.ofHours(1), 300));
        assertThat(paid.acknowledged()).isEqualTo(1200);
        assertThat(paid.timed().latencies().getTotalCount()).isEqualTo(300);
        assertThat(paid.checkedCents()).isPositive().isEqualTo(Reckoning.checkedCents(POPULATION, 1200));
        assertThat(audit(1200, false)).isEmpty();
    }

    @Test
    void aStoreMustHoldWhatClientsWereToldAndAfterAKillMayHoldMore() throws Exception {
        long held =
                run(new Paying(POPULATION, 4, BRIEFLY, BRIEFLY, Long.MAX_VALUE)).acknowledged();
        assertThat(audit(held, false)).isEmpty();
        assertThat(audit(held - 1, true)).isEmpty();
        assertThat(audit(held - 1, false)).singleElement().asString().contains("but acknowledged");
        assertThat(audit(held + 1, true)).singleElement().asString().contains("but acknowledged");
    }

    @Test
    void aChangedAmountIsNoticed() throws Exception {
        assertThat(run(new Summing(POPULATION, BRIEFLY)).differences()).isEmpty();
        long toHub = LongStream.range(450, 900)
                .filter(n -> POPULATION.payee(n) == Population.HUB)
                .findFirst()
                .orElseThrow();
        spoil(toHub, "amount", new BigDecimal("5000.00"));
        assertThat(run(new Summing(POPULATION, BRIEFLY)).differences())
                .anyMatch(difference -> difference.contains("30-day sum of"))
                .anyMatch(difference -> difference.contains("at the hub"));
        assertThat(audit(900, false)).hasSize(3);
    }

    @Test
    void aChangedIdIsNoticed() throws Exception {
        spoil(899, "id", "other");
        assertThat(audit(900, false)).hasSize(2).endsWith("it took a payment twice");
    }

    private void spoil(long number, String property, Object value) {
        try (Graph graph = Graph.open(folder.resolve("store"))) {
            EdgeType transfer = graph.schema().edgeType("transfer");
            graph.update(tx -> tx.updateEdge(
                    tx.findEdge(transfer, POPULATION.payment(number).id()), Map.of(property, value)));
        }
    }

    private List<String> audit(long acknowledged, boolean killed) throws Exception {
        return run(new Audit(POPULATION, acknowledged, killed)).differences();
    }

    private <T extends Serializable> T run(Job.Errand<T> errand) throws Exception {
        try (Ledger ledger =
                new TidegraphLedger(new Opening("", folder.resolve("store").toString(), true, Map.of()))) {
            return errand.run(ledger);
        }
    }
}
