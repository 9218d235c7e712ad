package io.tidegraph.queries.investigate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tidegraph.Budget;
import io.tidegraph.BudgetExceededException;
import io.tidegraph.Direction;
import io.tidegraph.Edge;
import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.Meter;
import io.tidegraph.ReadTransaction;
import io.tidegraph.RefusedException;
import io.tidegraph.TimeAxis;
import io.tidegraph.Transaction;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import io.tidegraph.queries.investigate.FeaturesByBruteForce.Payment;
import io.tidegraph.queries.language.Query;
import io.tidegraph.queries.language.Result;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FeaturesTest {
    private static final long SEED = Long.getLong("tidegraph.seed", 1);
    private static final List<Integer> WINDOWS = List.of(1, 4, 15);
    private static final int HOPS = 5;

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({"LMDB, DECIMAL", "ROCKSDB, DECIMAL", "LMDB, INTEGER", "LMDB, FLOAT"})
    void historyAndLiveCallsEqualBruteForce(Engine engine, ValueType amounts) {
        Random random = new Random(SEED * 31 + amounts.ordinal());
        try (Graph graph = open(engine, TimeAxis.INTEGER, amounts)) {
            List<Payment> payments = new ArrayList<>();
            List<Payment> arrivals = new ArrayList<>(draw(random, 240, 45, amounts));
            arrivals.addAll(List.copyOf(arrivals.subList(0, 30)));
            Collections.shuffle(arrivals, random);
            for (int start = 0; start < arrivals.size(); start += 90) {
                List<Payment> some = arrivals.subList(start, start + 90);
                payments.addAll(
                        graph.write(tx -> some.stream().map(p -> add(tx, p)).toList()));
            }
            List<Payment> ordered = payments.stream()
                    .distinct()
                    .sorted(Comparator.comparingLong(Payment::time).thenComparingLong(Payment::edge))
                    .toList();
            assertThat(compare(graph, ordered, 100_000)).isEmpty();
            assertThat(compare(graph, ordered, 6))
                    .contains("payer_out", "payee_in", "new_pair", "cycles", "scatter_gather", "pass_through");
        }
    }

    /** Returns all that was capped. */
    private static Set<String> compare(Graph graph, List<Payment> payments, int cap) {
        Features features = Features.over(WINDOWS).withMaxHops(HOPS).withCap(cap);
        Set<String> everCapped = new HashSet<>();
        try (ReadTransaction tx = graph.beginRead()) {
            List<Map<String, Object>> rows = history(tx, features, null, null);
            assertThat(rows).hasSameSizeAs(payments);
            for (int i = 0; i < rows.size(); i++) {
                Map<String, Object> row = rows.get(i);
                assertThat(features.of(tx, payments.get(i).edge())).isEqualTo(row);
                for (int window : WINDOWS) {
                    Object names = row.get("capped_" + window);
                    List<String> capped = names == null ? List.of() : List.of(((String) names).split(" "));
                    everCapped.addAll(capped);
                    new FeaturesByBruteForce(payments, payments.get(i), window)
                            .row(HOPS, cap)
                            .forEach((name, expected) -> {
                                Object actual = row.get(name + "_" + window);
                                boolean mayMiss = capped.contains(name.startsWith("cycles") ? "cycles" : name);
                                if (!agrees(actual, expected, mayMiss)) {
                                    throw new AssertionError("Seed " + SEED + ": " + name + "_" + window + " is not "
                                            + expected + " in " + row);
                                } else if (name.endsWith("_count")) {
                                    assertThat(capped.contains(name.replace("_count", "")))
                                            .isEqualTo((long) expected > cap);
                                }
                            });
                }
            }
        }
        return everCapped;
    }

    private static boolean agrees(Object actual, Object expected, boolean mayMiss) {
        if (mayMiss) {
            return actual instanceof Long count ? count <= (long) expected : actual.equals(true);
        } else if (actual instanceof Double real && expected instanceof Number number) {
            return Math.abs(real - number.doubleValue()) < 1e-6;
        } else if (actual instanceof BigDecimal sum) {
            return sum.compareTo((BigDecimal) expected) == 0;
        }
        return Objects.equals(actual, expected);
    }

    @ParameterizedTest
    @EnumSource
    void rowsTakenBeforeEachCommitEqualThoseOfHistoryInSmallStretches(Engine engine) {
        Features features = Features.over(WINDOWS).withCap(8);
        try (Graph graph = open(engine, TimeAxis.INTEGER, ValueType.DECIMAL)) {
            List<Payment> payments = draw(new Random(SEED), 1000, 400, ValueType.DECIMAL).stream()
                    .sorted(Comparator.comparingLong(Payment::time))
                    .toList();
            List<Map<String, Object>> live = new ArrayList<>();
            for (int start = 0; start < payments.size(); start += 50) {
                List<Payment> some = payments.subList(start, start + 50);
                live.addAll(graph.write(tx -> some.stream()
                        .map(p -> features.of(tx, add(tx, p).edge()))
                        .toList()));
            }
            try (ReadTransaction tx = graph.beginRead()) {
                tx.limit(Budget.UNLIMITED.withMaxMemoryBytes(40_000));
                assertThat(history(tx, features, null, null)).isEqualTo(live);
                assertThat(history(tx, features, 100, 300))
                        .isEqualTo(live.stream()
                                .filter(row -> (long) row.get("time") >= 100 && (long) row.get("time") < 300)
                                .toList());
                assertThatThrownBy(() -> history(tx, Features.over(List.of(300)), null, null))
                        .isInstanceOf(BudgetExceededException.class)
                        .hasMessageContaining("the longest window");
            }
        }
    }

    @Test
    void aLiveCallAtAHubReadsLittleMoreThanItsTotalsAndTheCap() {
        try (Graph graph = open(Engine.LMDB, TimeAxis.INTEGER, ValueType.DECIMAL)) {
            long last = graph.write(tx -> IntStream.range(0, 20_000)
                    .mapToLong(i -> add(tx, new Payment(i, 1 + i % 500, 0, i, BigDecimal.ONE, "EUR"))
                            .edge())
                    .max()
                    .orElseThrow());
            try (ReadTransaction tx = graph.beginRead()) {
                Meter meter = tx.limit(Budget.UNLIMITED.withMaxEdges(1_000_000));
                Edge edge = tx.edge(last);
                tx.cursor(edge.type(), Direction.IN)
                        .open(edge.target(), 1000, edge.time())
                        .totalsRemaining();
                tx.limit(Budget.UNLIMITED.withMaxEdges(meter.edgesRead() + 300));
                assertThat(Features.over(List.of(19_000)).withCap(100).of(tx, last))
                        .containsEntry("payee_in_count_19000", 19_000L)
                        .containsEntry("payee_in_sum_19000", BigDecimal.valueOf(19_000))
                        .containsEntry("payee_in_accounts_19000", 100L)
                        .containsEntry("capped_19000", "payee_in");
            }
        }
    }

    @Test
    void aRuleSeesThePaymentThatItJudges() {
        try (Graph graph = open(Engine.LMDB, TimeAxis.INTEGER, ValueType.DECIMAL)) {
            run(graph, """
                    CREATE RULE second FOR ()-[e:transfer]->() {
                      CALL flow.features(e, [10], {cap: 5, maxHops: 3}) YIELD features
                      WITH features WHERE features.payer_out_count_10 > 1
                      RETURN 'refuse' AS outcome
                    }""");
            graph.write(tx -> add(tx, new Payment(1, 1, 2, 0, BigDecimal.ONE, "EUR")));
            graph.write(tx -> add(tx, new Payment(2, 1, 2, 10, BigDecimal.ONE, "EUR")));
            assertThatThrownBy(() -> graph.write(tx -> add(tx, new Payment(3, 1, 2, 19, BigDecimal.ONE, "EUR"))))
                    .isInstanceOf(RefusedException.class);
            Map.of(
                            "e, ['1d']", "must be a bare integer",
                            "e, []", "at least one window",
                            "e, [3, 3]", "given twice",
                            "e, [0]", "not '0'",
                            "e, [3], {cap: 1}", "`cap` must be",
                            "e, [3], {hops: 2}", "not `hops`",
                            "1, [3]", "must be an edge")
                    .forEach((arguments, message) -> assertThatThrownBy(() -> run(
                                    graph,
                                    "MATCH ()-[e]->() CALL flow.features(" + arguments
                                            + ") YIELD features RETURN features"))
                            .hasMessageContaining(message));
        }
    }

    @Test
    void aWindowOfPartDaysRoundsUpAndLongAmountsStayExact() {
        BigDecimal large = new BigDecimal("123456789012345678901234.000000000000000001");
        try (Graph graph = open(Engine.LMDB, TimeAxis.DATE, ValueType.DECIMAL)) {
            graph.write(tx -> IntStream.range(0, 40)
                    .mapToObj(day -> add(tx, new Payment(day, 1, 2, day, large, "EUR")))
                    .toList());
            Features features = Features.over(List.of("1h", Duration.ofDays(1), "PT25H", "30d"));
            try (ReadTransaction tx = graph.beginRead()) {
                Map<String, Object> row = history(tx, features, null, null).get(39);
                assertThat(row)
                        .containsEntry("payer_out_count_1h", 1L)
                        .containsEntry("payer_out_count_1d", 1L)
                        .containsEntry("payer_out_count_25h", 2L)
                        .containsEntry("payer_out_gap_25h", 86_400.0)
                        .containsEntry("payer_out_sum_30d", large.multiply(BigDecimal.valueOf(30)))
                        .isEqualTo(features.of(tx, tx.findEdge(tx.schema().edgeType("transfer"), 39L)));
                assertThat((double) row.get("payer_out_std_30d")).isCloseTo(0, within(1e-9));
            }
        }
    }

    private Graph open(Engine engine, TimeAxis axis, ValueType amounts) {
        Graph graph = Graph.open(directory, GraphOptions.defaults().withEngine(engine));
        graph.write(tx -> {
            VertexType account = tx.declare(VertexSpec.named("Account").key("id", ValueType.INTEGER));
            return tx.declare(EdgeSpec.named("transfer")
                    .between(account, account)
                    .time("at", axis)
                    .amount("amount", amounts)
                    .currency("currency")
                    .id("id", ValueType.INTEGER));
        });
        return graph;
    }

    /** Account 0 is a hub. Until a payment is added, its {@code edge} is its own id. */
    private static List<Payment> draw(Random random, int count, int times, ValueType amounts) {
        List<Payment> payments = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int scale = amounts == ValueType.INTEGER ? 0 : random.nextInt(3);
            BigDecimal amount = BigDecimal.valueOf((random.nextInt(20) == 0 ? -100 : 90) + random.nextInt(21), scale);
            payments.add(new Payment(
                    i,
                    Math.max(0, random.nextInt(10) - 2),
                    Math.max(0, random.nextInt(10) - 2),
                    random.nextInt(times) - 5,
                    random.nextInt(15) == 0 ? null : amount,
                    Arrays.asList("EUR", "EUR", "EUR", "US Dollar", null).get(random.nextInt(5))));
        }
        return payments;
    }

    private static Payment add(Transaction tx, Payment payment) {
        EdgeType type = tx.schema().edgeType("transfer");
        VertexType account = tx.schema().vertexType("Account");
        Map<String, Object> values =
                new HashMap<>(Map.of("id", payment.edge(), "at", type.timeAxis().valueAt(payment.time())));
        if (payment.amount() != null) {
            values.put(
                    "amount",
                    switch (type.amountProperty().orElseThrow().type()) {
                        case INTEGER -> (Object) payment.amount().longValueExact();
                        case FLOAT -> (Object) payment.amount().doubleValue();
                        default -> payment.amount();
                    });
        }
        if (payment.currency() != null) {
            values.put("currency", payment.currency());
        }
        long edge = tx.addEdgeOnce(
                        type,
                        tx.findOrAddVertex(account, payment.from()),
                        tx.findOrAddVertex(account, payment.to()),
                        values)
                .edge();
        return new Payment(edge, payment.from(), payment.to(), payment.time(), payment.amount(), payment.currency());
    }

    private static List<Map<String, Object>> history(
            ReadTransaction tx, Features features, Object since, Object until) {
        List<Map<String, Object>> rows = new ArrayList<>();
        features.history(tx, null, since, until).forEach(values -> {
            Map<String, Object> row = new LinkedHashMap<>();
            assertThat(values).hasSameSizeAs(features.columns());
            features.columns().forEach(name -> row.put(name, values.get(row.size())));
            rows.add(row);
        });
        return rows;
    }

    private static void run(Graph graph, String text) {
        try (Result result = Query.prepare(text).run(graph, Map.of())) {
            result.next();
        }
    }
}
