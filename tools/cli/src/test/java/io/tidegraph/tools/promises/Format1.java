package io.tidegraph.tools.promises;

import static io.tidegraph.ValueType.ANY;
import static io.tidegraph.ValueType.BOOLEAN;
import static io.tidegraph.ValueType.DATE;
import static io.tidegraph.ValueType.DECIMAL;
import static io.tidegraph.ValueType.FLOAT;
import static io.tidegraph.ValueType.INTEGER;
import static io.tidegraph.ValueType.STRING;
import static io.tidegraph.ValueType.TIMESTAMP;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.CalendarDuration;
import io.tidegraph.Cardinality;
import io.tidegraph.EdgeSpec;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.Indexing;
import io.tidegraph.Pipeline;
import io.tidegraph.PipelineOptions;
import io.tidegraph.StorageException;
import io.tidegraph.TimeAxis;
import io.tidegraph.Transaction;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.bulkload.Importer;
import io.tidegraph.bulkload.Payments;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.queries.rules.Rules;
import io.tidegraph.txn.internal.StoreGraph;
import io.tidegraph.txn.internal.support.Tuning;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The program that wrote the stores of format 1, which hold one of everything that the format can hold. Their archives
 * are never written again, and what it stores never changes: a later format adds a class of its own.
 */
final class Format1 {
    static final String PAYMENTS = """
            payer,payee,booked,sum,currency,reference,memo
            DE02,FR76,2024-03-01T12:00:00Z,25.00,EUR,p1,rent
            FR76,GB29,2024-03-02T08:30:00.000001Z,9.99,EUR,p2,Grüße
            """;
    static final String FEES = "payer,payee,sum\nDE02,GB29,0.50\n";
    static final String LATE = "payer,payee,sum\nGB29,DE02,0.75\n";

    /** Too long for an index to hold whole. */
    static final String LONG_TEXT = "long ".repeat(60) + "text";

    static final BigDecimal WIDE = new BigDecimal("-123456789012345678901234567890.123456789");
    static final Instant NOON = Instant.parse("2024-03-01T12:00:00.000001Z");
    static final LocalDate BEFORE_1970 = LocalDate.of(1969, 7, 20);
    static final int HUB_EDGES = 700;

    /** A value for each declared type but {@code ANY}, under that type's name. */
    static final Map<String, Object> TYPED = Map.of(
            "BOOLEAN",
            true,
            "INTEGER",
            Long.MIN_VALUE,
            "FLOAT",
            -2.5,
            "DECIMAL",
            new BigDecimal("12.50"),
            "STRING",
            "nul \0, é and 💶",
            "BYTES",
            new byte[] {0, -1, 7},
            "DATE",
            BEFORE_1970,
            "TIMESTAMP",
            NOON,
            "LIST",
            Arrays.asList(1L, null, "two", List.of(3.0)));

    /** Every tag of a record and every kind in an index. No two are equal. */
    static final List<Object> VALUES = List.of(
            false,
            true,
            -7L,
            Long.MAX_VALUE,
            0.1,
            Double.NEGATIVE_INFINITY,
            new BigDecimal("0.10"),
            WIDE,
            "",
            "nul \0, é and 💶",
            LONG_TEXT,
            new byte[] {0, -1, 7},
            BEFORE_1970,
            NOON,
            Arrays.asList(1L, null, "two", List.of(3.0)),
            ZonedDateTime.parse("2024-03-01T12:00:00.000000001+01:00[Europe/Berlin]"),
            LocalDateTime.parse("2024-03-01T12:00:00.000000001"),
            OffsetTime.parse("12:00:00.5-03:30"),
            LocalTime.parse("23:59:59.999999999"),
            new CalendarDuration(14, -3, 61, 5));

    /** Hot values that fit their cells, then some that are too wide and some that are missing, then none. */
    static final List<Map<String, Object>> READINGS = List.of(
            Map.of(
                    "step",
                    -3L,
                    "flag",
                    true,
                    "count",
                    42L,
                    "level",
                    1.5,
                    "price",
                    new BigDecimal("-9.99"),
                    "code",
                    "seven b",
                    "day",
                    BEFORE_1970,
                    "seen",
                    NOON),
            Map.of("step", 4L, "flag", false, "count", Long.MIN_VALUE, "price", WIDE, "code", "over seven bytes"),
            Map.of("step", 5L));

    private Format1() {}

    /** A file under a name that is the same in any checkout, since the store keeps that name. */
    static Payments file(String name, String text) throws IOException {
        Path file = Files.createDirectories(Path.of("target/format-1")).resolve(name);
        Files.writeString(file, text);
        return Payments.in("target/format-1/" + name).from("payer").to("payee").amount("sum");
    }

    static void write(Path store, Engine engine) throws IOException {
        importPayments(store, engine);
        Stores.convert(store, Format.V1);
        fill(store);
        RationedCommits ration = new RationedCommits();
        try (Graph graph = StoreGraph.open(store, GraphOptions.defaults(), Tuning.TINY.withBeforeCommit(ration))) {
            leaveWorkUnfinished(graph, ration);
        }
    }

    static void importPayments(Path store, Engine engine) throws IOException {
        Importer.create()
                .engine(engine)
                .load(
                        file("payments.csv", PAYMENTS)
                                .time("booked")
                                .currency("currency")
                                .id("reference"),
                        store);
    }

    static void fill(Path store) throws IOException {
        try (Graph graph = Graph.open(store)) {
            Importer.create().append(file("fees.csv", FEES).edgeType("fee"), graph);
            graph.update(Format1::addVertices);
            graph.update(Format1::addEdges);
            graph.update(Format1::outgrowRecords);
            addUsersAndRules(graph);
            try (Pipeline pipeline = graph.pipeline(PipelineOptions.defaults().withStream("feed"))) {
                pipeline.submit(41, tx -> {
                    tx.catalog().put("app.notes", "é", "two\nlines");
                    return true;
                });
            }
        }
    }

    private static void addVertices(Transaction tx) {
        tx.openSchema();
        tx.declare(VertexSpec.named("Account")
                .property("email", STRING)
                .index("email", Indexing.UNIQUE)
                .property("city", STRING)
                .index("city", Indexing.INDEXED)
                .property("blocked", BOOLEAN));
        tx.updateVertex(0, Map.of("email", "ann@example.org", "city", "Köln", "undeclared", 1L));
        tx.updateVertex(1, Map.of("email", LONG_TEXT, "city", "Köln"));
        tx.addLabel(0, "Customer");
        tx.addVertex("Account", Map.of("id", LONG_TEXT));

        tx.declare(VertexSpec.named("Branch").key("country", STRING).key("number", INTEGER));
        tx.addVertex("Branch", Map.of("country", "DE", "number", -1));

        VertexSpec typed = VertexSpec.named("Typed").key("n", INTEGER).property("dropped", STRING);
        for (String name : TYPED.keySet().stream().sorted().toList()) {
            typed = typed.property(name, ValueType.valueOf(name));
        }
        Map<String, Object> values = new HashMap<>(TYPED);
        values.putAll(Map.of("n", 1, "dropped", "gone"));
        tx.addVertex(tx.declare(typed), values);

        tx.declare(VertexSpec.named("Value").property("v", ANY).index("v", Indexing.INDEXED));
        VALUES.forEach(value -> tx.addVertex("Value", Map.of("v", value)));
        tx.addVertex(
                tx.declare(VertexSpec.named("Doomed").property("n", INTEGER).index("n", Indexing.INDEXED)),
                Map.of("n", 1));
    }

    private static void addEdges(Transaction tx) {
        tx.declare(EdgeSpec.named("reading")
                .time("step", TimeAxis.steps(Duration.ofHours(1), Instant.parse("2020-01-01T00:00:00Z")))
                .hotProperty("flag", BOOLEAN)
                .hotProperty("count", INTEGER)
                .amount("level", FLOAT)
                .hotProperty("price", DECIMAL)
                .hotProperty("code", STRING)
                .hotProperty("day", DATE)
                .hotProperty("seen", TIMESTAMP)
                .cardinality(Cardinality.ONE_PER_PAIR));
        for (int target = 0; target < READINGS.size(); target++) {
            tx.addEdge("reading", 0, target, READINGS.get(target));
        }
        tx.declare(EdgeSpec.named("keeps")
                .between("Branch", "Account")
                .between("Branch", "Branch")
                .cardinality(Cardinality.ONE_PER_TARGET));
        tx.addEdge("keeps", 4, 3, Map.of("undeclared", "tail"));
        tx.declare(EdgeSpec.named("visit")
                .time("on", TimeAxis.DATE)
                .property("by", STRING)
                .index("by", Indexing.INDEXED)
                .cardinality(Cardinality.ONE_PER_SOURCE)
                .timeToLive(Duration.ofDays(365_000)));
        tx.addEdge("visit", 1, 4, Map.of("on", BEFORE_1970, "by", "Neil"));
        tx.declare(EdgeSpec.named("twin").id("n", INTEGER).cardinality(Cardinality.ONE_TO_ONE));
        tx.addEdge("twin", 1, 2, Map.of("n", 9));

        tx.declare(EdgeSpec.named("mined").time("block", TimeAxis.INTEGER).amount("coins", INTEGER));
        for (long i = 0; i < HUB_EDGES; i++) {
            tx.addEdge("mined", 4, i % 3, Map.of("block", i / 2, "coins", i));
        }
        long doomed = 6 + VALUES.size();
        for (int i = 0; i <= Tuning.TINY.hubDegree(); i++) {
            tx.addEdge("mined", doomed, 0, Map.of("block", i, "coins", -1));
        }
    }

    /** Leaves blocks that lack a column, and a record with a slot that nothing reads. */
    private static void outgrowRecords(Transaction tx) {
        tx.declare(EdgeSpec.named("mined").hotProperty("later", BOOLEAN));
        tx.dropProperty(tx.schema().vertexType("Typed").property("dropped"));
    }

    private static void addUsersAndRules(Graph graph) {
        try (Loopback server = new Loopback(graph)) {
            server.run(
                    "admin",
                    "CALL dbms.createRole('compliance')",
                    "CALL dbms.grant('compliance', 'update', 'Account', 'blocked')",
                    "CALL dbms.grant('compliance', 'rules')",
                    "CALL dbms.createUser('carla@bank', $password, ['writer', 'compliance'])",
                    "CALL dbms.createUser('tom', $password, ['writer'])",
                    "CREATE INDEX by_city FOR (a:Account) ON (a.city)",
                    "CREATE PROCEDURE paid(id STRING) { MATCH (:Account {id: $id})-[e:transfer]->() RETURN sum(e.amount) AS total }",
                    "CREATE RULE asleep(n INTEGER) { RETURN 'skip' AS outcome }");
            server.run("carla@bank", """
                    CREATE RULE large FOR (payer)-[e:transfer]->() WHERE e.amount >= 1000 {
                      RETURN 'flag' AS outcome, payer, 0.5 AS share, date('2024-03-01') AS day, {`$key`: [true, null]} AS map
                    } ON FLAG { SET payer.blocked = true }""");
            for (int i = 1; i <= 3; i++) {
                server.run("tom", payment("GB29", "big" + i));
            }
        }
        graph.update(tx -> {
            Rules.suspend(tx, "asleep");
            Rules.closeAlert(tx, 2, "known");
            Rules.closeAlert(tx, 3, "to delete");
            Rules.deleteAlert(tx, 3);
        });
    }

    static String payment(String payer, String id) {
        return "MATCH (a:Account {id: '" + payer + "'}), (b:Account {id: 'DE02'}) CREATE (a)-[:transfer {id: '" + id
                + "', timestamp: '2024-03-03T00:00:00Z', amount: decimal('1000.00')}]->(b)";
    }

    /** An import and an index that were interrupted, a deleted hub whose edges remain, and a dropped type's indexes. */
    static void leaveWorkUnfinished(Graph graph, RationedCommits ration) throws IOException {
        Payments late = file("late.csv", LATE).edgeType("fee");
        ration.allow(1);
        assertThatThrownBy(() -> Importer.create().append(late, graph)).isInstanceOf(StorageException.class);
        ration.allow(1);
        assertThatThrownBy(() ->
                        graph.createIndex(graph.schema().vertexType("Account").property("blocked"), Indexing.INDEXED))
                .isInstanceOf(StorageException.class);
        ration.allow(1);
        graph.update(tx -> {
            tx.deleteVertex(6 + VALUES.size());
            tx.dropType(tx.schema().vertexType("Doomed"));
            tx.dropIndex(tx.schema().edgeType("visit").property("by"));
        });
    }
}
