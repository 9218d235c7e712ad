package io.tidegraph.tools.promises;

import static io.tidegraph.Direction.IN;
import static io.tidegraph.Direction.OUT;
import static io.tidegraph.tools.promises.Format1.BEFORE_1970;
import static io.tidegraph.tools.promises.Format1.HUB_EDGES;
import static io.tidegraph.tools.promises.Format1.LONG_TEXT;
import static io.tidegraph.tools.promises.Format1.READINGS;
import static io.tidegraph.tools.promises.Format1.VALUES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tidegraph.Direction;
import io.tidegraph.Edge;
import io.tidegraph.EdgeCursor;
import io.tidegraph.EdgeType;
import io.tidegraph.IdCursor;
import io.tidegraph.Property;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Schema;
import io.tidegraph.TimeAxis;
import io.tidegraph.Vertex;
import io.tidegraph.VertexType;
import io.tidegraph.Window;
import io.tidegraph.bulkload.Origin;
import io.tidegraph.queries.language.Query;
import io.tidegraph.queries.rules.Alert;
import io.tidegraph.queries.rules.Rule;
import io.tidegraph.queries.rules.RuleOutcome;
import io.tidegraph.queries.rules.Rules;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** All that a graph written by {@link Format1} must show, whichever release reads it. */
final class Format1Contents {
    private static final Instant THIRD_OF_MARCH = Instant.parse("2024-03-03T00:00:00Z");

    private final ReadTransaction tx;
    private final Schema schema;

    private record V(long id, String type, List<String> labels, Map<String, Object> properties) {
        V {
            properties = comparable(properties);
        }
    }

    private record E(long id, String type, long source, long target, long time, Map<String, Object> properties) {}

    private Format1Contents(ReadTransaction tx) {
        this.tx = tx;
        this.schema = tx.schema();
    }

    static void require(ReadTransaction tx) {
        Format1Contents contents = new Format1Contents(tx);
        contents.requireSchema();
        contents.requireVertices();
        contents.requireEdges();
        contents.requireIndexes();
        contents.requireRulesAndAlerts();
        contents.requireTheRestOfTheCatalog();
    }

    private static List<V> vertices() {
        Map<String, Object> typed = new HashMap<>(Format1.TYPED);
        typed.put("n", 1L);
        List<V> all = new ArrayList<>(List.of(
                new V(
                        0,
                        "Account",
                        List.of("Customer"),
                        Map.of("id", "DE02", "email", "ann@example.org", "city", "Köln", "undeclared", 1L)),
                new V(1, "Account", List.of(), Map.of("id", "FR76", "email", LONG_TEXT, "city", "Köln")),
                new V(2, "Account", List.of(), Map.of("id", "GB29", "blocked", true)),
                new V(3, "Account", List.of(), Map.of("id", LONG_TEXT)),
                new V(4, "Branch", List.of(), Map.of("country", "DE", "number", -1L)),
                new V(5, "Typed", List.of(), typed)));
        VALUES.forEach(value -> all.add(new V(all.size(), "Value", List.of(), Map.of("v", value))));
        return all;
    }

    private static List<E> edges() {
        List<E> all = new ArrayList<>(List.of(
                new E(
                        0,
                        "transfer",
                        0,
                        1,
                        1_709_294_400_000_000L,
                        Map.of(
                                "timestamp",
                                Instant.parse("2024-03-01T12:00:00Z"),
                                "amount",
                                new BigDecimal("25.00"),
                                "currency",
                                "EUR",
                                "id",
                                "p1",
                                "memo",
                                "rent")),
                new E(
                        1,
                        "transfer",
                        1,
                        2,
                        1_709_368_200_000_001L,
                        Map.of(
                                "timestamp",
                                Instant.parse("2024-03-02T08:30:00.000001Z"),
                                "amount",
                                new BigDecimal("9.99"),
                                "currency",
                                "EUR",
                                "id",
                                "p2",
                                "memo",
                                "Grüße")),
                new E(2, "fee", 0, 2, 0, Map.of("amount", new BigDecimal("0.50"))),
                new E(3, "reading", 0, 0, -3, READINGS.get(0)),
                new E(4, "reading", 0, 1, 4, READINGS.get(1)),
                new E(5, "reading", 0, 2, 5, READINGS.get(2)),
                new E(6, "keeps", 4, 3, 0, Map.of("undeclared", "tail")),
                new E(7, "visit", 1, 4, -165, Map.of("on", BEFORE_1970, "by", "Neil")),
                new E(8, "twin", 1, 2, 0, Map.of("n", 9L))));
        for (long i = 0; i < HUB_EDGES; i++) {
            all.add(new E(9 + i, "mined", 4, i % 3, i / 2, Map.of("block", i / 2, "coins", i)));
        }
        // The ids in between went with a deleted vertex.
        for (int i = 1; i <= 3; i++) {
            all.add(new E(
                    721 + i,
                    "transfer",
                    2,
                    0,
                    1_709_424_000_000_000L,
                    Map.of("timestamp", THIRD_OF_MARCH, "amount", new BigDecimal("1000.00"), "id", "big" + i)));
        }
        return all;
    }

    private void requireSchema() {
        assertThat(column("CALL db.schema()"))
                .containsExactly(
                        "(:Account {id STRING KEY, email STRING UNIQUE, city STRING INDEXED, blocked BOOLEAN})",
                        "(:Branch {country STRING KEY, number INTEGER KEY})",
                        "(:Typed {n INTEGER KEY, BOOLEAN BOOLEAN, BYTES BYTES, DATE DATE, DECIMAL DECIMAL, FLOAT FLOAT, INTEGER INTEGER, LIST LIST, STRING STRING, TIMESTAMP TIMESTAMP})",
                        "(:Value {v ANY INDEXED})",
                        "(:Account)-[:transfer {timestamp TIMESTAMP TIME, amount DECIMAL AMOUNT, currency STRING CURRENCY, id STRING ID, memo STRING}]->(:Account)",
                        "(:Account)-[:fee {amount DECIMAL AMOUNT}]->(:Account)",
                        "()-[:reading {step INTEGER TIME, flag BOOLEAN HOT, count INTEGER HOT, level FLOAT AMOUNT, price DECIMAL HOT, code STRING HOT, day DATE HOT, seen TIMESTAMP HOT}]->() ONE PER PAIR",
                        "(:Branch)-[:keeps]->(:Account) ONE PER TARGET",
                        "(:Branch)-[:keeps]->(:Branch) ONE PER TARGET",
                        "()-[:visit {on DATE TIME, by STRING}]->() ONE PER SOURCE",
                        "()-[:twin {n INTEGER ID}]->() ONE TO ONE",
                        "()-[:mined {block INTEGER TIME, coins INTEGER AMOUNT, later BOOLEAN HOT}]->()");
        assertThat(schema.isOpen()).isTrue();
        assertThat(schema.requiredFeatures()).containsExactly("rules");
        assertThat(schema.edgeType("reading").timeAxis())
                .isEqualTo(TimeAxis.steps(Duration.ofHours(1), Instant.parse("2020-01-01T00:00:00Z")));
        assertThat(schema.edgeType("mined").timeAxis()).isEqualTo(TimeAxis.INTEGER);
        assertThat(schema.edgeType("visit").timeToLive()).contains(Duration.ofDays(365_000));
    }

    private void requireVertices() {
        List<V> found = new ArrayList<>();
        for (VertexType type : schema.vertexTypes()) {
            List<Long> ids = ids(tx.scan(type));
            assertThat(tx.count(type)).isEqualTo(ids.size());
            for (long id : ids) {
                Vertex vertex = tx.vertex(id);
                found.add(new V(id, vertex.type().name(), vertex.labels(), vertex.properties()));
                assertThat(type.key().isEmpty() ? id : tx.findVertex(type, vertex.key()))
                        .isEqualTo(id);
            }
        }
        assertThat(found).containsExactlyInAnyOrderElementsOf(vertices());
    }

    /** Each edge by its record, and by the runs at both its ends. */
    private void requireEdges() {
        List<E> all = edges();
        for (E expected : all) {
            Edge edge = tx.edge(expected.id);
            assertThat(new E(
                            edge.id(),
                            edge.type().name(),
                            edge.source(),
                            edge.target(),
                            edge.time(),
                            edge.properties()))
                    .isEqualTo(expected);
        }
        for (EdgeType type : schema.edgeTypes()) {
            List<E> ofType =
                    all.stream().filter(edge -> edge.type.equals(type.name())).toList();
            assertThat(tx.count(type)).isEqualTo(ofType.size());
            assertThat(ids(tx.scan(type)))
                    .containsExactlyInAnyOrderElementsOf(
                            ofType.stream().map(E::id).toList());
            for (V vertex : vertices()) {
                requireRun(
                        type,
                        vertex.id,
                        OUT,
                        ofType.stream().filter(edge -> edge.source == vertex.id).toList());
                requireRun(
                        type,
                        vertex.id,
                        IN,
                        ofType.stream().filter(edge -> edge.target == vertex.id).toList());
            }
        }
        EdgeType mined = schema.edgeType("mined");
        assertThat(tx.edges(4, mined, OUT, Window.ofTicks(100, 300)).sumRemaining(mined.property("coins")))
                .isEqualByComparingTo("159800");
        assertThat(tx.hasEdge(709)).isFalse();
    }

    private void requireRun(EdgeType type, long vertex, Direction direction, List<E> edges) {
        List<E> expected = new ArrayList<>(edges);
        expected.sort(Comparator.comparingLong(E::time)
                .thenComparingLong(edge -> direction == OUT ? edge.target : edge.source));
        EdgeCursor cursor = tx.edges(vertex, type, direction, Window.ALL);
        assertThat(cursor.degree(vertex)).isEqualTo(expected.size());
        for (E edge : expected) {
            assertThat(cursor.next()).isTrue();
            assertThat(List.of(cursor.edgeId(), cursor.time(), cursor.neighbour()))
                    .isEqualTo(List.of(edge.id, edge.time, direction == OUT ? edge.target : edge.source));
            for (Property property : type.properties()) {
                assertThat(cursor.get(property)).isEqualTo(edge.properties.get(property.name()));
            }
        }
        assertThat(cursor.next()).isFalse();
    }

    private void requireIndexes() {
        VertexType account = schema.vertexType("Account");
        assertThat(ids(tx.lookup(account.property("email"), "ann@example.org"))).containsExactly(0L);
        assertThat(ids(tx.lookup(account.property("email"), LONG_TEXT))).containsExactly(1L);
        assertThat(ids(tx.lookup(account.property("city"), "Köln"))).containsExactly(0L, 1L);
        assertThat(ids(tx.scanLabel("Customer"))).containsExactly(0L);
        assertThat(tx.findEdge(schema.edgeType("transfer"), "p2")).isEqualTo(1);
        assertThat(tx.findEdge(schema.edgeType("twin"), 9)).isEqualTo(8);
        Property any = schema.vertexType("Value").property("v");
        for (int i = 0; i < VALUES.size(); i++) {
            assertThat(ids(tx.lookup(any, VALUES.get(i))))
                    .as("%s", VALUES.get(i))
                    .containsExactly(6L + i);
        }
        // The numbers in order: minus infinity, the wide decimal, -7, exactly 0.1, the double just above it, the
        // greatest long.
        assertThat(ids(tx.lookupRange(any, Double.NEGATIVE_INFINITY, null)))
                .containsExactly(11L, 13L, 8L, 12L, 10L, 9L);
        assertThat(column("CALL db.indexes()")).contains("by_city").doesNotContain("Account_city");
    }

    private void requireRulesAndAlerts() {
        assertThat(Rules.list(tx))
                .extracting(Rule::name, Rule::edgeTypes, Rule::suspended, Rule::owner)
                .containsExactly(
                        tuple("asleep", List.of(), true, Optional.of("admin")),
                        tuple("large", List.of("transfer"), false, Optional.of("carla@bank")));
        List<Alert> alerts = new ArrayList<>();
        Rules.alerts(tx, 0).forEachRemaining(alerts::add);
        assertThat(alerts)
                .extracting(
                        Alert::position, Alert::user, alert -> alert.closing().map(Alert.Closing::note))
                .containsExactly(
                        tuple(1L, Optional.of("tom"), Optional.empty()),
                        tuple(2L, Optional.of("tom"), Optional.of("known")));
        assertThat(alerts.get(1).closing().orElseThrow().time())
                .isAfter(alerts.get(0).raised());
        assertThat(alerts.get(0).ruling()).satisfies(ruling -> {
            assertThat(List.of(ruling.rule(), ruling.outcome(), ruling.rows(), ruling.problem()))
                    .isEqualTo(List.of("large", RuleOutcome.FLAG, 1L, Optional.empty()));
            assertThat(ruling.subject())
                    .containsAllEntriesOf(Map.of(
                            "edge",
                            722L,
                            "from",
                            "GB29",
                            "to",
                            "DE02",
                            "time",
                            THIRD_OF_MARCH,
                            "amount",
                            new BigDecimal("1000.00")));
            assertThat(ruling.evidence())
                    .containsExactly(Map.of(
                            "payer",
                            Map.of("type", "Account", "key", "GB29"),
                            "share",
                            0.5,
                            "day",
                            LocalDate.of(2024, 3, 1),
                            "map",
                            Map.of("$key", Arrays.asList(true, null))));
        });
    }

    private void requireTheRestOfTheCatalog() {
        // Version 1.0.0 kept no decisions, so its stores have none.
        assertThat(String.join(" ", tx.catalog().sections()).replace(" decisions decisions.rules", ""))
                .isEqualTo(
                        "access.guards access.log access.passwords access.roles access.users alerts alerts.cited alerts.states app.notes import.files import.forms import.hashes import.positions import.ranges import.state language.indexes language.procedures rules sequence stream");
        assertThat(tx.catalog().entries("app.notes")).isEqualTo(Map.of("é", "two\nlines"));
        assertThat(column("CALL paid('GB29')")).containsExactly(new BigDecimal("3000.00"));
        assertThat(Origin.of(tx, 1))
                .get()
                .extracting(Origin::file, Origin::line, Origin::sha256)
                .containsExactly(
                        "target/format-1/payments.csv",
                        3L,
                        "83747ced501ca4834392dc81feb649c57725998745c603f7fbd49898e6fc7ecb");
        assertThat(Origin.of(tx, 2).orElseThrow().mapping()).contains("type: fee");
        assertThat(Origin.of(tx, 3)).isEmpty();
    }

    private List<Object> column(String query) {
        return Query.prepare(query).run(tx).toList().stream()
                .map(row -> row.get(0))
                .toList();
    }

    static List<Long> ids(IdCursor cursor) {
        List<Long> ids = new ArrayList<>();
        while (cursor.next()) {
            ids.add(cursor.id());
        }
        return ids;
    }

    private static Map<String, Object> comparable(Map<String, Object> properties) {
        Map<String, Object> copy = new HashMap<>(properties);
        copy.replaceAll((name, value) ->
                value instanceof byte[] bytes ? Map.of("bytes", HexFormat.of().formatHex(bytes)) : value);
        return copy;
    }
}
