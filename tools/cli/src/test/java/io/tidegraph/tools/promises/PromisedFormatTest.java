package io.tidegraph.tools.promises;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tidegraph.ConstraintException;
import io.tidegraph.Direction;
import io.tidegraph.EdgeType;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.Indexing;
import io.tidegraph.OpenMode;
import io.tidegraph.Pipeline;
import io.tidegraph.PipelineOptions;
import io.tidegraph.Property;
import io.tidegraph.ReadTransaction;
import io.tidegraph.bulkload.Exporter;
import io.tidegraph.bulkload.ImportSource;
import io.tidegraph.bulkload.Importer;
import io.tidegraph.bulkload.Payments;
import io.tidegraph.kv.internal.engine.EngineSettings;
import io.tidegraph.kv.internal.engine.HighWaterMark;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.layer.Layers;
import io.tidegraph.kv.internal.layout.EdgeKey;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.layout.StoreState;
import io.tidegraph.kv.internal.runs.StoreSnapshot;
import io.tidegraph.kv.internal.storage.Storage;
import io.tidegraph.kv.internal.storage.StorageOptions;
import io.tidegraph.kv.internal.store.Engines;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.kv.internal.store.StoreDirectory;
import io.tidegraph.queries.rules.Alert;
import io.tidegraph.queries.rules.Rules;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a release wrote can be read whole, and written to. */
class PromisedFormatTest {
    private static final GraphOptions READ_ONLY = GraphOptions.defaults().withMode(OpenMode.READ_ONLY);

    @TempDir
    Path folder;

    /** A new format's writer takes the place of {@link Format2} here. */
    @BeforeAll
    static void recordTheCurrentFormatIfAskedAndMissing(@TempDir Path scratch) throws IOException {
        for (Engine engine : Engine.values()) {
            if (Listing.RECORDS && !Files.exists(Archives.named(nameOf(Format.CURRENT, engine)))) {
                Format2.write(scratch.resolve(engine.name()), engine);
                Archives.pack(scratch.resolve(engine.name()), nameOf(Format.CURRENT, engine));
            }
        }
        if (Listing.RECORDS && !Files.exists(Archives.named("export-1"))) {
            try (Graph graph = Graph.open(Archives.unpack("format-1-lmdb", scratch.resolve("exported")), READ_ONLY)) {
                Exporter.export(graph, scratch.resolve("export"));
            }
            Archives.pack(scratch.resolve("export"), "export-1");
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void everyFormatHasAStore(Engine engine) {
        for (Format format : Format.values()) {
            assertThat(Archives.named(nameOf(format, engine)))
                    .as("Write it with -Dtidegraph.record=true")
                    .exists();
        }
    }

    @ParameterizedTest
    @CsvSource({"V1, LMDB", "V1, ROCKSDB", "V2, LMDB", "V2, ROCKSDB"})
    void aPinnedStore(Format format, Engine engine) throws IOException {
        Path store = unpack(format, engine);
        Map<Path, String> files = contentsOf(store);
        String manifest = Files.readString(store.resolve("store-1/manifest"));
        requireOneOfEverything(store, format, engine);
        readWhole(store);
        assertThat(contentsOf(store)).as("Reading changes no file").containsAllEntriesOf(files);
        writeOn(store);
        assertThat(store.resolve("store-1/manifest"))
                .as("Opening never upgrades")
                .hasContent(manifest);
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aStoreOfFormat1EqualsItselfAfterAnUpgrade(Engine engine) throws IOException {
        Path store = unpack(Format.V1, engine);
        Map<Path, String> before = exportOf(store);
        long version = readWhole(store);

        assertThat(Graph.upgrade(store)).isTrue();
        assertThat(StoreDirectory.formatOf(store)).isEqualTo(Format.CURRENT.number());
        assertThat(StoreDirectory.engineOf(store)).contains(engine);
        assertThat(readWhole(store)).isEqualTo(version);
        assertThat(exportOf(store)).isEqualTo(before);

        Map<Path, String> files = contentsOf(store);
        assertThat(Graph.upgrade(store)).isFalse();
        assertThat(contentsOf(store)).isEqualTo(files);
        writeOn(store);
    }

    @ParameterizedTest
    @CsvSource({"V1, LMDB", "V1, ROCKSDB", "V2, LMDB", "V2, ROCKSDB"})
    void everyOtherCopyKeepsTheFormatAndTheContents(Format format, Engine engine) throws IOException {
        Path store = unpack(format, engine);
        try (Graph graph = Graph.open(store, READ_ONLY)) {
            graph.backup(folder.resolve("backup"));
        }
        try (Graph graph = Graph.open(folder.resolve("backup"));
                Loopback server = new Loopback(graph)) {
            server.backup(folder.resolve("remote"));
        }
        try (HighWaterMark note = new HighWaterMark(store.resolve("store-1/version"))) {
            note.raise(1_000_000);
        }
        assertThat(Graph.recover(store).damage()).isPresent();
        Graph.compact(store);
        for (Path copy : List.of(store, folder.resolve("remote"))) {
            assertThat(StoreDirectory.formatOf(copy)).isEqualTo(format.number());
            readWhole(copy);
        }
    }

    @Test
    void anExportOfVersion1() throws IOException {
        Path store = folder.resolve("store");
        Importer.create().load(ImportSource.folder(Archives.unpack("export-1", folder.resolve("export"))), store);
        readWhole(store);
        writeOn(store);
    }

    /** Keeps the writers working, and shows that the archives' contents are what they ask for. */
    @ParameterizedTest
    @EnumSource(Format.class)
    void aStoreWrittenToday(Format format) throws IOException {
        if (format == Format.V1) {
            Format1.write(folder, Engine.LMDB);
        } else {
            Format2.write(folder, Engine.LMDB);
        }
        assertThat(StoreDirectory.formatOf(folder)).isEqualTo(format.number());
        readWhole(folder);
    }

    private static String nameOf(Format format, Engine engine) {
        return "format-" + format.number() + "-" + engine.name().toLowerCase(Locale.ROOT);
    }

    private Path unpack(Format format, Engine engine) throws IOException {
        assumeTrue(
                engine != Engine.LMDB || ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN,
                "LMDB's file is in the byte order of the machine that wrote it");
        return Archives.unpack(nameOf(format, engine), folder.resolve("store"));
    }

    private static void requireOneOfEverything(Path store, Format format, Engine engine) {
        long version;
        try (StoreDirectory directory = StoreDirectory.lock(store, OpenMode.READ_ONLY);
                Storage storage = directory.open(StorageOptions.toRead(0));
                StoreSnapshot snapshot = storage.snapshot()) {
            List<byte[]> keys = snapshot.scan(Keys.start(), Keys.end(), 10_000).stream()
                    .map(KeyValue::key)
                    .toList();
            assertThat(keys.stream().map(key -> (int) key[0]).distinct()).containsExactly(1, 2, 3, 4, 5, 6, 7);
            assertThat(keys)
                    .as("blocks of a split run")
                    .filteredOn(key -> key[0] == Keys.RUNS && !EdgeKey.isTail(key))
                    .hasSizeGreaterThan(1);
            version = StoreState.read(snapshot).version();
        }
        if (format.codec().isLayered()) {
            EngineSettings settings = new EngineSettings(EngineSettings.Mode.READ, 0, true);
            try (KvStore pages = Engines.open(engine, store.resolve("store-1"), settings);
                    KvSnapshot snapshot = pages.snapshot()) {
                Layers layers = Layers.read(snapshot);
                assertThat(layers.version()).as("commits only in the log").isLessThan(version - 1);
                assertThat(layers.list())
                        .hasSizeGreaterThan(3)
                        .anyMatch(layer -> layer.removedRows().bytes() > 0, "removed rows")
                        .anyMatch(layer -> layer.entries().deletions() > 0, "deletions")
                        .anyMatch(layer -> layer.folding() > 0, "an unfinished fold");
            }
        }
    }

    /** Returns the version. */
    private static long readWhole(Path store) {
        try (Graph graph = Graph.open(store, READ_ONLY);
                ReadTransaction tx = graph.beginRead()) {
            Format1Contents.require(tx);
            assertThat(graph.check().problems()).isEmpty();
            return tx.version();
        }
    }

    private Map<Path, String> exportOf(Path store) throws IOException {
        Path export = Files.createTempDirectory(folder, "export");
        try (Graph graph = Graph.open(store, READ_ONLY)) {
            Exporter.export(graph, export);
        }
        return contentsOf(export);
    }

    private static Map<Path, String> contentsOf(Path root) throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(root.relativize(file), Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return contents;
    }

    private static void writeOn(Path store) throws IOException {
        try (Graph graph = Graph.open(store)) {
            usersAndRulesStillWork(graph);
            importsAndStreamsGoOn(graph);

            assertThatThrownBy(() ->
                            graph.write(tx -> tx.addVertex("Account", Map.of("id", "new", "email", Format1.LONG_TEXT))))
                    .isInstanceOf(ConstraintException.class);
            Property blocked = graph.schema().vertexType("Account").property("blocked");
            graph.createIndex(blocked, Indexing.INDEXED);
            EdgeType mined = graph.schema().edgeType("mined");
            long late = graph.write(tx -> tx.addEdge(mined, 4, 3, Map.of("block", 7, "coins", 1, "later", true)));
            try (ReadTransaction tx = graph.beginRead()) {
                assertThat(Format1Contents.ids(tx.lookup(blocked, true))).containsExactly(1L, 2L);
                assertThat(late).isGreaterThan(724);
                assertThat(tx.cursor(mined, Direction.OUT).open(4, 7, 8).countRemaining())
                        .isEqualTo(3);
            }
            assertThat(graph.check().problems()).isEmpty();
        }
    }

    private static void usersAndRulesStillWork(Graph graph) {
        try (Loopback server = new Loopback(graph)) {
            assertThat(server.run("admin", "CALL dbms.users()"))
                    .containsExactly(
                            List.of("admin", List.of("admin")),
                            List.of("carla@bank", List.of("compliance", "writer")),
                            List.of("tom", List.of("writer")));
            assertThat(server.run("admin", "CALL dbms.auditLog()")).hasSize(13);
            assertThatThrownBy(() -> server.run("tom", "MATCH (a:Account {id: 'FR76'}) SET a.blocked = true"))
                    .hasMessageContaining("blocked");
            server.run("tom", Format1.payment("FR76", "big4"));
        }
        // A payment that has had its alert is recognised, although that alert was deleted.
        graph.update(tx -> tx.deleteEdge(724));
        graph.update(tx -> tx.addEdge(
                "transfer", 2, 0, Map.of("id", "big3", "timestamp", Instant.EPOCH, "amount", new BigDecimal("1000"))));
        try (ReadTransaction tx = graph.beginRead()) {
            assertThat(tx.get(1, "blocked"))
                    .as("the action, with its owner's grant")
                    .isEqualTo(true);
            assertThat(Rules.alerts(tx, 2))
                    .toIterable()
                    .extracting(Alert::position)
                    .containsExactly(4L);
        }
    }

    private static void importsAndStreamsGoOn(Graph graph) throws IOException {
        Payments fees = Format1.file("fees.csv", Format1.FEES).edgeType("fee");
        assertThatThrownBy(() -> Importer.create().append(fees, graph)).hasMessageContaining("already loaded");
        assertThat(Importer.create()
                        .append(Format1.file("late.csv", Format1.LATE).edgeType("fee"), graph))
                .satisfies(report -> {
                    assertThat(report.loaded()).isOne();
                    assertThat(report.notes()).anyMatch(note -> note.contains("goes on from where"));
                });
        // Its columns are those of the stored mapping.
        Path more = Files.writeString(Path.of("target/format-1/more.csv"), Format1.PAYMENTS.replace("p2", "p3"));
        assertThat(Importer.create().append(Payments.in(more.toString()), graph).edges())
                .isEqualTo(Map.of("transfer", 1L));
        try (Pipeline pipeline = graph.pipeline(PipelineOptions.defaults().withStream("feed"))) {
            assertThat(pipeline.position()).hasValue(41);
        }
    }
}
