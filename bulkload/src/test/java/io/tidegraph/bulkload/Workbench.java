package io.tidegraph.bulkload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.Direction;
import io.tidegraph.Edge;
import io.tidegraph.EdgeCursor;
import io.tidegraph.EdgeType;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.IdCursor;
import io.tidegraph.OpenMode;
import io.tidegraph.ReadTransaction;
import io.tidegraph.VertexType;
import io.tidegraph.Window;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Files and stores in a temporary folder. */
abstract class Workbench {
    @TempDir
    Path folder;

    /** The store of the latest {@link #load}. */
    Path store;

    private int stores;

    String file(String name, String text) {
        return file(name, text.getBytes(UTF_8));
    }

    String file(String name, byte[] bytes) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.write(folder.resolve(name), bytes).toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A file whose ends are in the columns {@code from} and {@code to}. */
    Payments payments(String text) {
        return Payments.in(file("pay.csv", text)).from("from").to("to");
    }

    ImportReport load(ImportSource source) {
        return load(Importer.create(), source);
    }

    ImportReport load(Importer importer, ImportSource source) {
        store = folder.resolve("store" + ++stores);
        return importer.load(source, store);
    }

    ImportReport append(ImportSource source) {
        return append(Importer.create(), source);
    }

    ImportReport append(Importer importer, ImportSource source) {
        try (Graph graph = Graph.open(store)) {
            return importer.append(source, graph);
        }
    }

    <T> T read(Function<ReadTransaction, T> body) {
        try (Graph graph = Graph.open(store, GraphOptions.defaults().withMode(OpenMode.READ_ONLY))) {
            assertThat(graph.check().problems()).isEmpty();
            return graph.read(body);
        }
    }

    /** Every edge, oldest id first, as its properties with its ends' keys under {@code from} and {@code to}. */
    List<Map<String, Object>> edges() {
        return read(tx -> edgeIds(tx).stream()
                .map(id -> {
                    Edge edge = tx.edge(id);
                    Map<String, Object> all = new HashMap<>(edge.properties());
                    all.put("from", tx.key(edge.source()));
                    all.put("to", tx.key(edge.target()));
                    return all;
                })
                .toList());
    }

    List<Object> column(String name) {
        return edges().stream().map(edge -> edge.get(name)).toList();
    }

    /** Where each edge came from, as {@code name:line}. */
    List<String> origins() {
        return read(tx -> edgeIds(tx).stream()
                .map(id -> Origin.of(tx, id)
                        .map(origin -> Path.of(origin.file()).getFileName() + ":" + origin.line())
                        .orElse("none"))
                .toList());
    }

    Map<String, Object> vertex(String type, Object key) {
        return read(tx ->
                tx.vertex(tx.findVertex(tx.schema().vertexType(type), key)).properties());
    }

    /** The files of an export of the store, by name. */
    Map<String, String> export() {
        Path target = folder.resolve("export" + ++stores);
        try (Graph graph = Graph.open(store, GraphOptions.defaults().withMode(OpenMode.READ_ONLY))) {
            Exporter.export(graph, target);
        }
        return contents(target);
    }

    static Map<String, String> contents(Path folder) {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                contents.put(file.getFileName().toString(), Files.readString(file));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return contents;
    }

    /** The ids of all edges, having checked that the runs at both ends of each agree with its record. */
    static List<Long> edgeIds(ReadTransaction tx) {
        Map<Direction, List<Long>> ids = Map.of(Direction.OUT, new ArrayList<>(), Direction.IN, new ArrayList<>());
        for (VertexType vertexType : tx.schema().vertexTypes()) {
            for (IdCursor vertices = tx.scan(vertexType); vertices.next(); ) {
                for (EdgeType type : tx.schema().edgeTypes()) {
                    ids.forEach((direction, found) -> collect(tx, vertices.id(), type, direction, found));
                }
            }
        }
        ids.values().forEach(Collections::sort);
        assertThat(ids.get(Direction.IN)).isEqualTo(ids.get(Direction.OUT));
        assertThat(tx.schema().edgeTypes().stream().mapToLong(tx::count).sum())
                .isEqualTo(ids.get(Direction.OUT).size());
        return ids.get(Direction.OUT);
    }

    private static void collect(ReadTransaction tx, long vertex, EdgeType type, Direction direction, List<Long> found) {
        long previous = Long.MIN_VALUE;
        for (EdgeCursor run = tx.edges(vertex, type, direction, Window.ALL); run.next(); previous = run.time()) {
            Edge edge = tx.edge(run.edgeId());
            boolean out = direction == Direction.OUT;
            assertThat(List.of(out ? vertex : run.neighbour(), out ? run.neighbour() : vertex, run.time()))
                    .isEqualTo(List.of(edge.source(), edge.target(), edge.time()));
            assertThat(run.time()).isGreaterThanOrEqualTo(previous);
            if (edge.properties().get("amount") instanceof Number amount) {
                assertThat(run.amount()).isEqualTo(amount.doubleValue());
            }
            found.add(edge.id());
        }
    }

    void assertRefused(ImportSource source, String... words) {
        assertThatThrownBy(() -> load(source))
                .isInstanceOf(ImportException.class)
                .hasMessageContainingAll(words);
        assertThat(store).doesNotExist();
    }
}
