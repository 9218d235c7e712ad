package io.tidegraph.queries;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Budget;
import io.tidegraph.Direction;
import io.tidegraph.Edge;
import io.tidegraph.EdgeAddition;
import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.Indexing;
import io.tidegraph.Meter;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeAxis;
import io.tidegraph.Transaction;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import io.tidegraph.queries.language.Query;
import io.tidegraph.txn.internal.StoreGraph;
import io.tidegraph.txn.internal.support.Tuning;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds each check against brute force, on payments in random order with repeats, equal times and several currencies. */
@ParameterizedClass
@EnumSource(Engine.class)
class ScreeningTest {
    private static final List<String> CURRENCIES = List.of("EUR", "EUR", "JPY", "Pound sterling");

    @Parameter
    Engine engine;

    @TempDir
    Path directory;

    private final Random random = new Random(Long.getLong("tidegraph.seed", 1));
    private final List<Edge> payments = new ArrayList<>();
    private Graph graph;
    private VertexType account;
    private EdgeType transfer;

    private void open(Tuning tuning) {
        graph = StoreGraph.open(directory, GraphOptions.defaults().withEngine(engine), tuning);
        account = graph.declare(VertexSpec.named("Account")
                .key("id", ValueType.INTEGER)
                .property("blocked", ValueType.BOOLEAN)
                .property("marked", ValueType.BOOLEAN)
                .index("blocked", Indexing.INDEXED));
        transfer = graph.declare(EdgeSpec.named("transfer")
                .between(account, account)
                .time("t", TimeAxis.INTEGER)
                .amount("amount", ValueType.DECIMAL)
                .currency("currency")
                .id("id", ValueType.INTEGER));
    }

    @AfterEach
    void close() {
        graph.close();
    }

    @ParameterizedTest
    @CsvSource({"3, 3, false", "3, 4, true", "30, 4, false"})
    void velocityTotalsAndNewPayeesEqualBruteForce(int accounts, int currencies, boolean refunds) {
        open(Tuning.TINY);
        for (int i = 0; i < 600; i++) {
            long id = random.nextInt(10) == 0 ? random.nextInt(i + 1) : i;
            long time = random.nextInt(3) == 0 ? random.nextInt(300) : i / 2;
            BigDecimal amount = BigDecimal.valueOf(random.nextInt(1000) - (refunds ? 200 : 0), random.nextInt(3));
            String currency = CURRENCIES.get(random.nextInt(currencies));
            graph.update(tx -> {
                Edge payment = pay(tx, id, random.nextInt(accounts), random.nextInt(accounts), time, amount, currency);
                long length = 1 + random.nextInt(random.nextBoolean() ? 5 : 200);
                for (Direction side : Direction.values()) {
                    assertVelocity(tx, payment, side, length);
                }
                assertThat(Screening.isNewPayee(tx, payment, length))
                        .isEqualTo(payments.stream()
                                .noneMatch(other -> other.source() == payment.source()
                                        && other.target() == payment.target()
                                        && other.time() > payment.time() - length
                                        && (other.time() < payment.time()
                                                || (other.time() == payment.time() && other.id() < payment.id()))));
            });
        }
        for (String aggregates : List.of(
                "RETURN count(*), sum(e.amount), min(e.amount) * 1e0, max(e.amount) * 1e0, count(e), count(e.amount)",
                "RETURN e.currency AS currency, sum(e.amount), count(*) ORDER BY currency",
                "RETURN a.id AS id, count(*) ORDER BY id",
                "AND e.currency = 'EUR' RETURN count(*)",
                "AND e.currency = 'none' RETURN a.id, sum(e.amount)",
                "AND e.currency = 'JPY' RETURN a.id AS id, sum(e.amount) ORDER BY id")) {
            // An edge's id has no totals, so the second query goes by rows.
            String match = "MATCH (a:Account) WITH a MATCH (a)-[e:transfer]->() WHERE e.t >= 20 AND e.t < 280 ";
            assertThat(rows(match + aggregates)).as(aggregates).isEqualTo(rows(match + "AND id(e) >= 0 " + aggregates));
        }
    }

    @ParameterizedTest
    @CsvSource({"25, 60", "12, 8", "15, 400"})
    void aCycleIsFoundWhereverThePaymentLies(int accounts, int times) {
        open(Tuning.DEFAULT);
        int found = 0;
        try (Transaction tx = graph.beginWrite()) {
            for (int i = 0; i < 200; i++) {
                // Account 0 has enough edges to be put off.
                Edge payment = pay(
                        tx,
                        i,
                        random.nextInt(3) == 0 ? 0 : random.nextInt(accounts),
                        random.nextInt(accounts),
                        random.nextInt(times),
                        BigDecimal.ONE,
                        "EUR");
                int maxHops = 2 + random.nextInt(5);
                long within = random.nextInt(times);
                List<Edge> witness = LongStream.of(Screening.cycleThrough(tx, payment, maxHops, within))
                        .mapToObj(tx::edge)
                        .toList();
                boolean exists = payments.stream()
                        .anyMatch(first -> closes(new ArrayList<>(List.of(first)), payment, maxHops, within));
                assertThat(!witness.isEmpty()).as("payment %d", i).isEqualTo(exists);
                assertThat(witness.isEmpty() || (isWalk(witness, maxHops, within) && isCycle(witness, payment)))
                        .isTrue();
                found += exists ? 1 : 0;
            }
        }
        assertThat(found).isBetween(10, 190);
    }

    @Test
    void oneFirstOrShortestPathIsFoundJustWhereAListingHasOne() {
        open(Tuning.DEFAULT);
        graph.update(tx -> {
            for (int i = 0; i < 170; i++) {
                // Accounts 0 and 1 are hubs, whose further edges lead nowhere.
                pay(
                        tx,
                        i,
                        i < 100 ? i % 2 : random.nextInt(40),
                        i < 100 ? 100 + i : random.nextInt(40),
                        random.nextInt(30),
                        BigDecimal.valueOf(i % 3),
                        "EUR");
                pay(tx, 1000 + i, 300 + i, i % 2, random.nextInt(30), BigDecimal.ONE, "EUR");
            }
            LongStream.of(3, 17, 31)
                    .forEach(id ->
                            tx.updateVertex(tx.findOrAddVertex(account, id), Map.of("blocked", true, "marked", true)));
        });
        List<String> conditions = List.of(
                "true",
                "isAsc(relationships(p, 't'))",
                "isDesc(relationships(p, 't'))",
                "all(i IN range(0, size(e) - 2) WHERE e[i].t <= e[i + 1].t)",
                "all(x IN e WHERE x.amount > 0)",
                "all(n IN nodes(p) WHERE n.id % 7 > 0)",
                "isAsc(relationships(p, 't')) AND all(x IN e WHERE x.t < 20)");
        int searches = 0;
        for (int round = 0; round < 500; round++) {
            boolean bound = random.nextBoolean();
            int from = random.nextInt(40);
            String ends = "MATCH (a:Account {id: " + from + "})"
                    + (bound
                            ? ", (b:Account {id: " + (random.nextInt(6) == 0 ? from : random.nextInt(40)) + "}) "
                            : " ");
            String link = pick("-[e:transfer]->", "<-[e:transfer]-", "-[e:transfer]-") + "{" + random.nextInt(2) + ","
                    + (1 + random.nextInt(3)) + "}";
            String path = pick("", "", "WALK ", "ACYCLIC ", "SIMPLE ") + "(a)" + link
                    + (bound ? "(b)" : pick("(b:Account {blocked: true})", "(b {marked: true})"));
            String where = " WHERE " + conditions.get(random.nextInt(conditions.size()));
            String match = ends + "MATCH p = " + path + where;
            String edges = " RETURN [x IN relationships(p) | id(x)], b.id";
            List<List<Object>> all = rows(match + edges);
            List<List<Object>> first = rows(match + edges + " LIMIT 1");
            assertThat(first).as(match).hasSize(Math.min(1, all.size())).isSubsetOf(all);
            assertThat(rows(ends + "RETURN 1 AS one, EXISTS { MATCH p = " + path + where + " }"))
                    .as(match)
                    .allMatch(row -> row.get(1).equals(!all.isEmpty()));
            searches += rows("EXPLAIN " + match + edges + " LIMIT 1").toString().contains("PathSearch") ? 1 : 0;
            if (bound && where.contains("relationships(p, 't'))") && !where.contains("AND")) {
                int least = all.stream()
                        .mapToInt(row -> ((List<?>) row.get(0)).size())
                        .min()
                        .orElse(-1);
                assertThat(rows(ends + "MATCH p = ANY SHORTEST " + path + where + edges))
                        .as(match)
                        .hasSize(first.size())
                        .isSubsetOf(all)
                        .allMatch(row -> ((List<?>) row.get(0)).size() == least);
            }
        }
        assertThat(searches).isGreaterThan(400);
    }

    @Test
    void aChainOfParallelPaymentsIsReadOnce() {
        open(Tuning.DEFAULT);
        graph.update(tx -> {
            IntStream.range(0, 88).forEach(i -> pay(tx, i, i / 8, i / 8 + 1, i, BigDecimal.TEN, "EUR"));
            pay(tx, 88, 50, 51, 1, BigDecimal.TEN, "EUR");
        });
        String match =
                "MATCH (a:Account {id: 0}), (b:Account {id: %d}) MATCH p = %s (a)-[:transfer]->{1,11}(b) WHERE isAsc(relationships(p, 't')) ";
        for (String query : List.of(
                match.formatted(11, "") + "RETURN p LIMIT 1",
                match.formatted(11, "ANY") + "RETURN p",
                match.formatted(11, "ANY SHORTEST") + "RETURN p",
                "CALL trace({from: 0, to: 11}) YIELD hops RETURN hops")) {
            assertReads(query, 1, query.contains("trace") ? 800 : 100);
        }
        assertReads(match.formatted(51, "") + "RETURN p LIMIT 1", 0, 20);
    }

    @Test
    void aHubIsReadOnlyWhereTheAnswerNeedsIt() {
        open(Tuning.DEFAULT);
        int many = 30_000;
        graph.update(tx -> {
            IntStream.range(0, many)
                    .forEach(i -> pay(tx, i, 1000 + i % 5000, 0, i, BigDecimal.ONE, i % 4 == 0 ? "JPY" : "EUR"));
            long[][] others = {{1, 0}, {1, 2}, {2, 3}, {3, 4}, {7, 0}, {8, 9}};
            Stream.of(others)
                    .forEach(ends ->
                            pay(tx, many + ends[0] * 10 + ends[1], ends[0], ends[1], many, BigDecimal.ONE, "EUR"));
            LongStream.of(4, 9)
                    .forEach(
                            id -> tx.updateVertex(tx.findVertex(account, id), Map.of("blocked", true, "marked", true)));
        });
        for (int round = 0; round < 2; round++) {
            String nearby =
                    "MATCH (a:Account {id: %d}) WHERE EXISTS { (a)-[:transfer]-{1,3}(b:Account {%s: true}) } RETURN a.id";
            assertReads(nearby.formatted(1, "marked"), 1, 20);
            assertReads(nearby.formatted(7, "blocked"), 0, 20);
            assertReads(
                    "MATCH (a:Account {id: 0}) CALL trace({from: a, to: 9, backward: true}) YIELD hops RETURN hops",
                    0,
                    20);
            String paid = "MATCH (a:Account {id: 0})<-[e:transfer]-() WHERE e.t > 100 AND e.t < 29000 ";
            assertReads(paid + "RETURN count(e), sum(e.amount), min(e.amount), max(e.amount)", 1, 600);
            assertReads(paid + "RETURN a, e.currency, sum(e.amount)", 2, 600);
            assertReads(paid + "AND e.currency = 'EUR' RETURN sum(e.amount)", 1, 600);
            try (Transaction tx = graph.beginWrite()) {
                Edge late = pay(tx, 2 * many + round, 8, 0, many - 10, BigDecimal.ONE, "EUR");
                Meter meter = tx.limit(Budget.UNLIMITED);
                assertVelocity(tx, late, Direction.IN, 20_000);
                assertThat(Screening.isNewPayee(tx, late, Long.MAX_VALUE)).isTrue();
                assertThat(meter.edgesRead()).isLessThan(1000);
                payments.remove(late);
            }
            // The second round reads layers in place of memory.
            graph.close();
            open(Tuning.DEFAULT);
        }
    }

    private Edge pay(Transaction tx, long id, long from, long to, long time, BigDecimal amount, String currency) {
        EdgeAddition addition = tx.addEdgeOnce(
                transfer,
                tx.findOrAddVertex(account, from),
                tx.findOrAddVertex(account, to),
                Map.of("id", id, "t", time, "amount", amount, "currency", currency));
        Edge payment = tx.edge(addition.edge());
        if (addition.status() == EdgeAddition.Status.ADDED) {
            payments.add(payment);
        }
        return payment;
    }

    private void assertVelocity(ReadTransaction tx, Edge payment, Direction side, long length) {
        ToLongFunction<Edge> end = side == Direction.OUT ? Edge::source : Edge::target;
        TreeMap<Long, List<BigDecimal>> byTime = new TreeMap<>();
        for (Edge other : payments) {
            if (end.applyAsLong(other) == end.applyAsLong(payment)
                    && other.properties()
                            .get("currency")
                            .equals(payment.properties().get("currency"))) {
                byTime.computeIfAbsent(other.time(), time -> new ArrayList<>())
                        .add((BigDecimal) other.properties().get("amount"));
            }
        }
        long count = 0;
        BigDecimal total = null;
        // The windows that end much later hold nothing more.
        for (long start = payment.time() - length + 1;
                start <= Math.min(payment.time(), byTime.lastKey() - length + 400);
                start++) {
            List<BigDecimal> amounts = byTime.subMap(start, start + length).values().stream()
                    .flatMap(List::stream)
                    .toList();
            BigDecimal sum = amounts.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
            count = Math.max(count, amounts.size());
            total = total == null ? sum : total.max(sum);
        }
        Velocity velocity = Screening.velocity(tx, payment, side, length);
        assertThat(velocity.count()).isEqualTo(count);
        assertThat(velocity.total()).isEqualByComparingTo(total);
    }

    private boolean closes(List<Edge> walk, Edge wanted, int maxHops, long within) {
        if (!isWalk(walk, maxHops, within)) {
            return false;
        } else if (isCycle(walk, wanted)) {
            return true;
        }
        long end = walk.get(walk.size() - 1).target();
        return payments.stream()
                .filter(next -> next.source() == end)
                .anyMatch(next ->
                        closes(Stream.concat(walk.stream(), Stream.of(next)).toList(), wanted, maxHops, within));
    }

    private static boolean isWalk(List<Edge> walk, int maxHops, long within) {
        return walk.size() <= maxHops
                && walk.get(walk.size() - 1).time() - walk.get(0).time() <= within
                && walk.stream().map(Edge::source).distinct().count() == walk.size()
                && IntStream.range(1, walk.size())
                        .allMatch(i -> walk.get(i - 1).time() < walk.get(i).time()
                                && walk.get(i - 1).target() == walk.get(i).source());
    }

    private static boolean isCycle(List<Edge> walk, Edge wanted) {
        return walk.size() > 1
                && walk.get(walk.size() - 1).target() == walk.get(0).source()
                && walk.stream().anyMatch(edge -> edge.id() == wanted.id());
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private List<List<Object>> rows(String query) {
        return Query.prepare(query).run(graph, Map.of()).toList();
    }

    private void assertReads(String query, int rows, long mostEdges) {
        try (ReadTransaction tx = graph.beginRead()) {
            Meter meter = tx.limit(Budget.UNLIMITED);
            assertThat(Query.prepare(query).run(tx).toList()).as(query).hasSize(rows);
            assertThat(meter.edgesRead()).as(query).isLessThanOrEqualTo(mostEdges);
        }
    }
}
