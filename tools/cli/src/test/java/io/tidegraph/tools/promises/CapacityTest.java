package io.tidegraph.tools.promises;

import static io.tidegraph.Direction.IN;
import static io.tidegraph.Direction.OUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.EdgeCursor;
import io.tidegraph.EdgeType;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.LimitException;
import io.tidegraph.OpenMode;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeOrder;
import io.tidegraph.VertexType;
import io.tidegraph.Window;
import io.tidegraph.bulkload.Exporter;
import io.tidegraph.bulkload.ImportSource;
import io.tidegraph.bulkload.Importer;
import io.tidegraph.bulkload.Origin;
import io.tidegraph.bulkload.Payments;
import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.EdgeKey;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.layout.StoreState;
import io.tidegraph.kv.internal.runs.StoreSnapshot;
import io.tidegraph.kv.internal.storage.Storage;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.kv.internal.store.StoreBuilder;
import io.tidegraph.kv.internal.store.StoreDirectory;
import io.tidegraph.queries.investigate.Investigation;
import io.tidegraph.queries.language.Query;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A store whose counters are wound forward behaves as one that has had that many vertices and edges. */
class CapacityTest {
    private static final long BILLION = 1_000_000_000;

    /** Enough to split a run. */
    private static final int REPEATS = 600;

    @TempDir
    Path folder;

    /** At the powers of two the ids' low 32 bits equal those of the first few, and the greatest case uses every id. */
    @ParameterizedTest
    @CsvSource({
        "V2, LMDB, 1_000_000_000, 100_000_000_000",
        "V2, LMDB, 0x1_0000_0000, 0x20_0000_0000",
        "V2, ROCKSDB, 0x80_0000_0000, 0x8000_0000_0000",
        "V2, LMDB, 0xff_ffff_fffe, 0xffff_ffff_fda6",
        "V1, ROCKSDB, 0x80_0000_0000, 0x8000_0000_0000",
        "V1, LMDB, 0xff_ffff_fffe, 0xffff_ffff_fda6"
    })
    void largeIdsPassThroughEveryLayer(Format format, Engine engine, long vertex, long edge) throws IOException {
        Path store = startWith(format, engine);
        rewrite(store, (snapshot, entries) -> entries.put(Keys.state(), state(snapshot, vertex, edge, 2, 1)));
        try (Graph graph = Graph.open(store)) {
            Importer.create()
                    .append(
                            payments("b,c,2024-01-02T00:00:00Z,10,bc\n" + repeats()
                                    + "d,a,2024-01-04T00:00:00Z,10,da\n"),
                            graph);
            requireCycle(graph, vertex, edge);
            requireCycle(graph, vertex, edge); // From the cache.
            Exporter.export(graph, folder.resolve("export"));
            graph.backup(folder.resolve("backup"));
        }
        Importer.create()
                .engine(engine)
                .load(ImportSource.folder(folder.resolve("export")), folder.resolve("imported"));
        for (String copy : List.of("backup", "imported")) {
            try (Graph graph = Graph.open(folder.resolve(copy))) {
                requireCycle(graph, vertex, edge);
                graph.update(tx -> tx.deleteVertex(vertex));
                assertThat(values(graph, "MATCH ()-[e]->() RETURN e.id")).containsExactlyInAnyOrder("ab", "da");
                assertThat(graph.check().problems()).isEmpty();
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Format.class)
    void idsEndWithAnErrorAndNeverWrap(Format format) throws IOException {
        Path store = startWith(format, Engine.LMDB);
        rewrite(store, (snapshot, entries) -> entries.put(Keys.state(), state(snapshot, 1L << 40, 1L << 48, 2, 1)));
        try (Graph graph = Graph.open(store)) {
            assertThatThrownBy(() -> graph.write(tx -> tx.addVertex("Account", Map.of("id", "c"))))
                    .isInstanceOf(LimitException.class)
                    .hasMessageContaining("1099511627776 vertex ids");
            assertThatThrownBy(() -> graph.write(
                            tx -> tx.addEdge("transfer", 0, 1, Map.of("id", "x", "timestamp", Instant.EPOCH))))
                    .isInstanceOf(LimitException.class)
                    .hasMessageContaining("281474976710656 edge ids");
        }
    }

    @ParameterizedTest
    @EnumSource(Format.class)
    void countsAndDegreesGoBeyond32Bits(Format format) throws IOException {
        Path store = startWith(format, Engine.LMDB);
        byte[] tail = EdgeKey.tail(EdgeKey.run(0, EdgeKey.label(1, OUT)));
        rewrite(store, (snapshot, entries) -> {
            Block block = format.codec().decodeBlock(snapshot.get(tail));
            entries.put(tail, format.codec().encodeBlock(block, 0, 1, 100 * BILLION - 1));
            entries.put(Keys.state(), state(snapshot, 5 * BILLION, 100 * BILLION, 5 * BILLION, 100 * BILLION));
        });
        try (Graph graph = Graph.open(store)) {
            graph.update(tx -> tx.addEdge(
                    "transfer",
                    0,
                    tx.addVertex("Account", Map.of("id", "c")),
                    Map.of("id", "ac", "timestamp", Instant.parse("2024-02-01T00:00:00Z"))));
            // The fold at the close counts the rows that there really are.
            long degree = graph.read(
                    tx -> tx.cursor(tx.schema().edgeType("transfer"), OUT).degree(0));
            assertThat(degree).isEqualTo(100 * BILLION + 1);
        }
        try (Graph graph = Graph.open(store);
                ReadTransaction tx = graph.beginRead()) {
            EdgeType transfer = tx.schema().edgeType("transfer");
            assertThat(tx.count(transfer)).isEqualTo(100 * BILLION + 1);
            assertThat(values(graph, "MATCH (a:Account) RETURN count(a)")).containsExactly(5 * BILLION + 1);
        }
    }

    /** The accounts a and b are 0 and 1, and c and d have the large ids. */
    private static void requireCycle(Graph graph, long c, long firstEdge) {
        long lastEdge = firstEdge + REPEATS + 1;
        try (ReadTransaction tx = graph.beginRead()) {
            VertexType account = tx.schema().vertexType("Account");
            EdgeType transfer = tx.schema().edgeType("transfer");
            assertThat(Format1Contents.ids(tx.scan(account))).containsExactly(0L, 1L, c, c + 1);
            assertThat(List.of(tx.key(0), tx.key(c), tx.findVertex(account, "d")))
                    .isEqualTo(List.of("a", "c", c + 1));
            assertThat(tx.findEdge(transfer, "da")).isEqualTo(lastEdge);
            assertThat(tx.edge(lastEdge).source()).isEqualTo(c + 1);
            assertThat(Origin.of(tx, lastEdge).orElseThrow().line()).isEqualTo(REPEATS + 3);
            assertThat(tx.cursor(transfer, OUT).degree(0)).isOne();

            EdgeCursor cursor =
                    tx.cursor(transfer, IN).order(TimeOrder.NEWEST_FIRST).open(c + 1, Window.ALL);
            for (long edge = lastEdge - 1; edge > firstEdge; edge--) {
                assertThat(cursor.next()).isTrue();
                assertThat(List.of(cursor.edgeId(), cursor.neighbour())).isEqualTo(List.of(edge, c));
            }
            assertThat(cursor.next()).isFalse();

            assertThat(Investigation.cycles(4).run(tx).toList())
                    .hasSize(REPEATS)
                    .allSatisfy(cycle -> assertThat(cycle.edges().get(3).id()).isEqualTo(lastEdge));
            assertThat(Investigation.trace("a").run(tx).toList())
                    .extracting(found -> found.row().get("account"))
                    .containsExactly("b", "c", "d");
        }
        assertThat(values(graph, "MATCH (:Account {id: 'a'})-[:transfer]->{1,3}(x) RETURN DISTINCT x.id"))
                .containsExactlyInAnyOrder("b", "c", "d");
        assertThat(values(
                        graph,
                        "MATCH p = shortestPath((:Account {id: 'c'})-[*]->(:Account {id: 'b'})) RETURN length(p)"))
                .containsExactly(3L);
        assertThat(graph.check().problems()).isEmpty();
    }

    private Path startWith(Format format, Engine engine) throws IOException {
        Path store = folder.resolve("store");
        Importer.create().engine(engine).load(payments("a,b,2024-01-01T00:00:00Z,10,ab\n"), store);
        Stores.convert(store, format);
        return store;
    }

    private static String repeats() {
        StringBuilder rows = new StringBuilder();
        for (int i = 0; i < REPEATS; i++) {
            rows.append("c,d,")
                    .append(Instant.parse("2024-01-03T00:00:00Z").plusSeconds(i))
                    .append(",10,cd" + i + "\n");
        }
        return rows.toString();
    }

    private Payments payments(String rows) throws IOException {
        Path file = Files.writeString(Files.createTempFile(folder, "payments", ".csv"), "from,to,at,sum,id\n" + rows);
        return Payments.in(file.toString())
                .from("from")
                .to("to")
                .time("at")
                .amount("sum")
                .id("id");
    }

    private static byte[] state(StoreSnapshot snapshot, long nextVertex, long nextEdge, long... counts) {
        return new StoreState(StoreState.read(snapshot).version(), nextVertex, nextEdge, counts).encode();
    }

    /** Builds the store anew from its changed entries, without the check that a copy must pass. */
    private static void rewrite(Path store, BiConsumer<StoreSnapshot, Map<byte[], byte[]>> change) {
        Map<byte[], byte[]> entries = new TreeMap<>(Arrays::compareUnsigned);
        try (StoreDirectory directory = StoreDirectory.lock(store, OpenMode.EXISTING)) {
            try (Storage old = directory.openToReplace(0);
                    StoreSnapshot snapshot = old.snapshot()) {
                snapshot.scan(Keys.start(), Keys.end(), 1000).forEach(entry -> entries.put(entry.key(), entry.value()));
                change.accept(snapshot, entries);
            }
            try (StoreBuilder builder = StoreBuilder.within(directory, directory.engine(), directory.codec())) {
                entries.forEach(builder::put);
                builder.finish();
                builder.publish();
            }
        }
    }

    private static List<Object> values(Graph graph, String query) {
        List<Object> values = new ArrayList<>();
        Query.prepare(query).run(graph, Map.of()).toList().forEach(row -> values.add(row.get(0)));
        return values;
    }
}
