package io.tidegraph.bench.internal.finbench;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Graph;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Transaction;
import io.tidegraph.queries.finbench.Details;
import io.tidegraph.queries.finbench.FinBench;
import io.tidegraph.queries.finbench.Outcome;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Both forms of TCR11 and TRW3, by API and by the language. Each person has one loan, whose amount is their id. */
class GuaranteesTest {
    private static final int PERSONS = 40;
    private static final long START = 5;
    private static final long END = 1_000_000;
    private static final int UNCUT = 500;

    private final List<Guarantee> guarantees = new ArrayList<>();
    private Graph graph;
    private FinBench ops;

    private record Guarantee(long from, long to, long time) {}

    @BeforeEach
    void open(@TempDir Path directory) {
        graph = Graph.open(directory);
        ops = FinBench.declare(graph);
    }

    @AfterEach
    void close() {
        graph.close();
    }

    @ParameterizedTest
    @EnumSource
    void bothFormsAgreeWithBruteForce(Via via) {
        Random random = new Random(11);
        graph.update(tx -> {
            addPersons(tx, PERSONS);
            for (int time = 1; time <= 2 * PERSONS; time++) {
                add(tx, new Guarantee(1 + random.nextInt(PERSONS), 1 + random.nextInt(PERSONS), time));
            }
        });
        int differing = 0;
        for (long person = 1; person <= PERSONS; person++) {
            for (int limit : new int[] {1, 2, UNCUT}) {
                Guarantee proposed = new Guarantee(person, 1 + random.nextInt(PERSONS), END - 1);
                for (Guarantees form : Guarantees.values()) {
                    checkRead(via, form, person, limit);
                    checkWrite(via, form, proposed, limit);
                }
                Set<Long> near = reached(guarantees, Guarantees.FIVE_HOPS, person, limit);
                differing += near.equals(reached(guarantees, Guarantees.UNBOUNDED, person, limit)) ? 0 : 1;
            }
        }
        assertThat(differing).as("cases in which the bound matters").isGreaterThan(10);
    }

    @ParameterizedTest
    @EnumSource
    void aLongRingOfDoubledGuaranteesIsReadOnce(Via via) {
        int persons = 10_000;
        graph.update(tx -> {
            addPersons(tx, persons);
            for (long person = 1; person <= persons; person++) {
                add(tx, new Guarantee(person, person % persons + 1, START + 1));
                add(tx, new Guarantee(person, person % persons + 1, START + 2));
            }
        });

        try (ReadTransaction tx = graph.beginRead()) {
            assertThat(read(tx, via, Guarantees.UNBOUNDED, 1, UNCUT))
                    .containsExactly(persons * (persons + 1.0) / 2, (double) persons);
            assertThat(tx.meter().edgesRead()).isBetween(3L * persons, 4L * persons);
        }
    }

    private void checkRead(Via via, Guarantees form, long person, int limit) {
        Set<Long> expected = reached(guarantees, form, person, limit);
        List<Double> row = graph.read(tx -> read(tx, via, form, person, limit));
        assertThat(row).as("%s from %d, cut at %d", form, person, limit).containsExactly(sum(expected), (double)
                expected.size());
    }

    private void checkWrite(Via via, Guarantees form, Guarantee proposed, int limit) {
        List<Guarantee> all = new ArrayList<>(guarantees);
        all.add(proposed);
        double sum = sum(reached(all, form, proposed.from, limit));
        assertThat(List.of(write(via, form, proposed, limit, sum), write(via, form, proposed, limit, sum - 0.5)))
                .as("%s of %s, cut at %d", form, proposed, limit)
                .containsExactly(Outcome.COMMITTED, Outcome.BLOCKED);
    }

    private List<Double> read(ReadTransaction tx, Via via, Guarantees form, long person, int limit) {
        Request request = request(Operation.TCR11, limit).set("id", Long.toString(person));
        List<?> row = via == Via.API
                ? RowValues.of(ReadCall.of(request).run(form.applyTo(ops), tx).get(0))
                : LanguageCall.of(request, form).rows(tx).get(0);
        return row.stream().map(value -> ((Number) value).doubleValue()).toList();
    }

    /** The outcome of a transaction that is then dropped. */
    private Outcome write(Via via, Guarantees form, Guarantee proposed, int limit, double threshold) {
        Request request = request(Operation.TRW3, limit)
                .set("srcId", Long.toString(proposed.from))
                .set("dstId", Long.toString(proposed.to))
                .set("time", Long.toString(proposed.time))
                .set("threshold", Double.toString(threshold));
        try (Transaction tx = graph.beginWrite()) {
            return via == Via.API
                    ? WriteCall.of(request).run(form.applyTo(ops), tx)
                    : LanguageCall.of(request, form).outcome(tx);
        }
    }

    private static Request request(Operation operation, int limit) {
        return new Request(operation)
                .set("startTime", Long.toString(START))
                .set("endTime", Long.toString(END))
                .set("truncationLimit", Integer.toString(limit))
                .set("truncationOrder", "TIMESTAMP_DESCENDING");
    }

    /** The ends of all walks of each length. No shortest walk is longer than there are persons. */
    private static Set<Long> reached(List<Guarantee> all, Guarantees form, long start, int limit) {
        Set<Long> reached = new HashSet<>();
        Set<Long> ends = Set.of(start);
        for (int length = 1; length <= (form == Guarantees.FIVE_HOPS ? 5 : PERSONS); length++) {
            ends = ends.stream()
                    .flatMap(person -> all.stream()
                            .filter(guarantee -> guarantee.from == person)
                            .sorted(Comparator.comparingLong(Guarantee::time).reversed())
                            .limit(limit))
                    .filter(guarantee -> guarantee.time > START)
                    .map(Guarantee::to)
                    .collect(Collectors.toSet());
            reached.addAll(ends);
        }
        return reached;
    }

    private static double sum(Set<Long> persons) {
        return persons.stream().mapToLong(Long::longValue).sum();
    }

    private void addPersons(Transaction tx, int count) {
        LongStream.rangeClosed(1, count).forEach(id -> {
            ops.tw1(tx, new Details.Person(id, false, null, null, null, null, null, null));
            ops.tw6(tx, id, Instant.EPOCH, new Details.Loan(id, id, 0.0, null, null, null, null));
        });
    }

    private void add(Transaction tx, Guarantee guarantee) {
        guarantees.add(guarantee);
        ops.tw10(tx, new Details.Link(guarantee.from, guarantee.to, Instant.ofEpochMilli(guarantee.time), null), null);
    }
}
