package io.tidegraph.queries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.Budget;
import io.tidegraph.EdgeType;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.Meter;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Transaction;
import io.tidegraph.VertexType;
import io.tidegraph.Window;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.queries.investigate.Investigation;
import io.tidegraph.queries.language.Query;
import io.tidegraph.queries.rules.Rules;
import io.tidegraph.txn.internal.StoreGraph;
import io.tidegraph.txn.internal.support.Tuning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares a store that finds edges by time with one of format 1, which has the same payments and visits every account. */
class ByTimeTest {
    private static final int ACCOUNTS = 1200;
    private static final int PAYMENTS = 3000;
    private static final int LAST_TIME = PAYMENTS / 3;
    private static final long SEED = Long.getLong("tidegraph.seed", 1);

    private static Graph plain;
    private static Graph zoned;

    private final Random random = new Random(SEED);

    @BeforeAll
    static void fill(@TempDir Path one, @TempDir Path two) {
        GraphOptions options = GraphOptions.defaults().withEngine(Engine.LMDB);
        plain = filled(StoreGraph.open(one, options, Tuning.DEFAULT.withFormat(Format.V1)));
        zoned = filled(StoreGraph.open(two, options, Tuning.TINY));
    }

    @AfterAll
    static void close() {
        plain.close();
        zoned.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MATCH (a)-[e:pay]->(b) WHERE $from <= e.t < $until RETURN a.id, e.t, b.id",
                "MATCH (a:A)<-[e:pay]-(b) WHERE e.t = $from RETURN a.id, b.id",
                "MATCH (a)-[e]-(b) SINCE $from BEFORE $until RETURN a.id, type(e), b.id",
                "MATCH (a)-[e:pay]->() SINCE $from BEFORE $until RETURN a.id LIMIT 3",
                "MATCH ()-[e:pay]->() SINCE $from BEFORE $until RETURN count(*), sum(e.amount)",
                "MATCH (a)-[:pay]->{1,2}(b) SINCE $from BEFORE $until RETURN a.id, b.id",
                "MATCH TRUNCATING 1 (a)-[e:pay]->(b) WHERE $from <= e.t < $until RETURN a.id, b.id",
                "UNWIND [$from, $until] AS t OPTIONAL MATCH (a)-[e:pay {t: t}]->() RETURN t, a.id",
                "MATCH (a)-[e:pay]->(b) RETURN a.id, e.t, b.id ORDER BY e.t DESC LIMIT $k",
                "MATCH (a)-[e:pay]->(b) RETURN a.id, e.t AS t ORDER BY t, e.amount SKIP 2 LIMIT $k",
                "MATCH (a)-[e]-(b) WHERE e.t < $until RETURN a.id, b.id ORDER BY e.t DESC LIMIT $k",
                "MATCH (a)-[e:pay]->(b) WHERE e.amount < 9 RETURN a.id, b.id ORDER BY e.t DESC LIMIT $k",
                "MATCH (a)-[e:pay]->() SINCE $from RETURN DISTINCT e.t ORDER BY e.t LIMIT $k",
                "MATCH (a)-[e:pay]->(b)-[:pay]->(c) RETURN a.id, c.id ORDER BY e.t DESC LIMIT $k",
                "MATCH TRUNCATING (pay (t ASC) = 1) (a)-[e:pay]->() RETURN a.id ORDER BY e.t DESC LIMIT $k"
            })
    void aQueryGivesTheSameRowsInTheSameOrderFromFewAccounts(String query) {
        assertThat(rows(zoned, "EXPLAIN " + query, parameters()).toString()).contains("ScanByTime");
        assertThat(rows(plain, "EXPLAIN " + query, parameters()).toString()).doesNotContain("ScanByTime");
        long rows = 0;
        long leastAccounts = Long.MAX_VALUE;
        for (int i = 0; i < 5; i++) {
            Map<String, Object> parameters = parameters();
            rows += same(tx -> Query.prepare(query).run(tx, parameters).toList())
                    .size();
            leastAccounts = Math.min(leastAccounts, accountsVisited(query, parameters));
        }
        assertThat(rows).isPositive();
        assertThat(leastAccounts).isLessThan(ACCOUNTS / 4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MATCH (a)-[:pay]->{0,1}(b) SINCE $from BEFORE $until RETURN a.id, b.id",
                "MATCH (a:A) OPTIONAL MATCH (a)-[e:pay]->() SINCE $from BEFORE $until RETURN a.id, e.t",
                "MATCH (a)-[e:pay]->(b) WHERE e.t < a.id AND e.t > $from RETURN a.id, b.id",
                "MATCH (a)-[e:pay]->() WHERE a.id % 2 = 2 AND e.t < 1 / ($k - $k) RETURN a.id",
                "MATCH (a)-[e:pay]->() WHERE e.amount < 0 RETURN a.id ORDER BY e.t DESC LIMIT $k",
                "MATCH (a)-[e:pay]->() RETURN a.id ORDER BY e.t DESC LIMIT 0",
                "MATCH (a)-[e:pay]->() RETURN a.id ORDER BY e.t LIMIT 9223372036854775807",
                "UNWIND [1, 2] AS i MATCH (a)-[e:pay]->() RETURN i, a.id ORDER BY e.t DESC LIMIT $k"
            })
    void aQueryThatNeedsOtherAccountsGetsThem(String query) {
        Map<String, Object> parameters = parameters();
        same(tx -> Query.prepare(query).run(tx, parameters).toList());
    }

    @Test
    void theNewestPaymentsCostFewEdges() {
        String query = "MATCH ()-[e:pay]->() RETURN e.t ORDER BY e.t DESC LIMIT 5";
        assertThat(edgesRead(plain, tx -> Query.prepare(query).run(tx).toList()))
                .isGreaterThan(ACCOUNTS / 2);
        assertThat(edgesRead(zoned, tx -> Query.prepare(query).run(tx).toList()))
                .isLessThan(100);
        assertThatThrownBy(() -> rows(zoned, "MATCH ()-[e:pay]->() WHERE e.t < 1 / $k RETURN e", Map.of("k", 0)))
                .hasMessageContaining("zero");
    }

    @Test
    void aWriterFindsItsOwnPayments() {
        try (Transaction tx = zoned.beginWrite()) {
            Query.prepare("MATCH (a:A {id: 5}) CREATE (a)-[:pay {t: 5000}]->(a), (:A {id: -1})-[:pay {t: 5000}]->(a)")
                    .run(tx)
                    .toList();
            for (String rest : List.of("SINCE 4000 RETURN a.id", "RETURN a.id ORDER BY e.t DESC LIMIT 2")) {
                assertThat(Query.prepare("MATCH (a)-[e:pay]->() " + rest)
                                .run(tx)
                                .toList())
                        .hasToString("[[-1], [5]]");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fan-in", "fan-out", "gather-scatter", "scatter-gather", "pass-through", "cycles"})
    void aDetectorFindsTheSame(String tool) {
        long findings = 0;
        for (int i = 0; i < 6; i++) {
            long since = random.nextInt(LAST_TIME);
            Map<String, Object> options =
                    new HashMap<>(Map.of("types", List.of("pay", "wire"), "since", since, "until", since + 30));
            options.put("within", 30);
            options.putAll(
                    switch (tool) {
                        case "cycles" -> Map.of("maxHops", 3);
                        case "pass-through" -> Map.of("tolerance", 0.5);
                        default -> Map.of("minAccounts", 2);
                    });
            findings += same(tx -> Investigation.of(tool, options).run(tx).toList().stream()
                            .map(finding -> finding.row() + " " + finding.edges())
                            .toList())
                    .size();
        }
        assertThat(findings).isPositive();
    }

    @Test
    void aRuleIsTriedOnTheEdgesOfItsWindowAlone() {
        List<List<String>> rulings = new ArrayList<>();
        for (Graph graph : List.of(plain, zoned)) {
            try (Transaction tx = graph.beginWrite()) {
                Rules.create(
                        tx,
                        "CREATE RULE big FOR ()-[e:pay]->() { WITH e WHERE e.amount > 50 RETURN 'flag' AS outcome, e }");
                Meter meter = tx.limit(Budget.UNLIMITED);
                List<String> found = new ArrayList<>();
                Rules.tryOnHistory(tx, "big", Window.ofTicks(500, 510))
                        .forEachRemaining(ruling -> found.add(ruling.subject() + " " + ruling.evidence()));
                assertThat(meter.edgesRead()).isLessThan(100);
                assertThat(found)
                        .isNotEmpty()
                        .hasSameSizeAs(Query.prepare(
                                        "MATCH ()-[e:pay]->() WHERE 500 <= coalesce(e.t) < 510 AND e.amount > 50 RETURN e")
                                .run(tx)
                                .toList());
                rulings.add(found);
            }
        }
        assertThat(rulings.get(1)).isEqualTo(rulings.get(0));
    }

    /** Three payments share a time, half stay within a circle of the moment, and a few are late, moved or deleted. */
    private static Graph filled(Graph graph) {
        rows(graph, """
                CREATE GRAPH TYPE {
                  (:A {id INTEGER KEY}),
                  (:A)-[:pay {t INTEGER TIME, amount INTEGER AMOUNT}]->(:A),
                  (:A)-[:wire {t INTEGER TIME, amount INTEGER AMOUNT}]->(:A)
                }""", Map.of());
        rows(graph, "UNWIND range(1, $n) AS i CREATE (:A {id: i * 7 % $n})", Map.of("n", ACCOUNTS));
        VertexType account = graph.schema().vertexType("A");
        Random random = new Random(SEED);
        List<Long> edges = new ArrayList<>();
        while (edges.size() < PAYMENTS) {
            try (Transaction tx = graph.beginWrite()) {
                for (int i = 0; i < 250; i++) {
                    int now = edges.size() / 3;
                    EdgeType type = tx.schema().edgeType(random.nextInt(5) == 0 ? "wire" : "pay");
                    int reach = random.nextBoolean() ? 6 : ACCOUNTS;
                    long from = tx.findVertex(account, (now / 40 * 40 + random.nextInt(reach)) % ACCOUNTS);
                    long to = tx.findVertex(account, (now / 40 * 40 + random.nextInt(reach)) % ACCOUNTS);
                    int time = random.nextInt(300) == 0 ? now / 2 : now;
                    edges.add(tx.addEdge(type, from, to, Map.of("t", time, "amount", random.nextInt(100))));
                    long old = edges.get(random.nextInt(edges.size()));
                    if (i % 50 == 0 && tx.hasEdge(old)) {
                        tx.deleteEdge(old);
                    } else if (i == 1 && tx.hasEdge(old)) {
                        tx.updateEdge(old, Map.of("t", random.nextInt(now + 1)));
                    }
                }
                tx.commit();
            }
        }
        return graph;
    }

    private Map<String, Object> parameters() {
        long from = random.nextInt(LAST_TIME);
        return Map.of("from", from, "until", from + random.nextInt(20), "k", 1 + random.nextInt(7));
    }

    private static List<?> same(Function<ReadTransaction, List<?>> reading) {
        List<?> expected = plain.read(reading::apply);
        assertThat(zoned.<List<?>>read(reading::apply)).isEqualTo(expected);
        return expected;
    }

    private static long accountsVisited(String query, Map<String, Object> parameters) {
        return rows(zoned, "PROFILE " + query, parameters).stream()
                .filter(step -> String.valueOf(step.get(0)).contains("ScanByTime"))
                .mapToLong(step -> (Long) step.get(2))
                .sum();
    }

    private static long edgesRead(Graph graph, Function<ReadTransaction, ?> reading) {
        try (ReadTransaction tx = graph.beginRead()) {
            assertThat(reading.apply(tx)).isNotNull();
            return tx.meter().edgesRead();
        }
    }

    private static List<? extends List<?>> rows(Graph graph, String query, Map<String, ?> parameters) {
        return Query.prepare(query).run(graph, parameters).toList();
    }
}
