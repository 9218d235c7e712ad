package io.tidegraph.bench.internal.systems;

import io.tidegraph.Direction;
import io.tidegraph.EdgeCursor;
import io.tidegraph.EdgeType;
import io.tidegraph.ElementType;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.IdCursor;
import io.tidegraph.Indexing;
import io.tidegraph.OpenMode;
import io.tidegraph.Property;
import io.tidegraph.ReadTransaction;
import io.tidegraph.ValueType;
import io.tidegraph.VertexType;
import io.tidegraph.Window;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes a store as the files that Neo4j's importer takes, which is not timed. They spare it work that Tidegraph's
 * import does: vertices are numbered already, and each one's edges come together.
 */
final class Neo4jFiles {
    static final String ARGUMENTS = "arguments.txt";
    static final String INDEXES = "indexes.txt";

    private final ReadTransaction tx;
    private final Path folder;
    private final boolean timesAsMillis;
    private final List<String> arguments = new ArrayList<>();
    private final List<String> indexes = new ArrayList<>();
    private boolean multiline;

    private Neo4jFiles(ReadTransaction tx, Path folder, boolean timesAsMillis) {
        this.tx = tx;
        this.folder = folder;
        this.timesAsMillis = timesAsMillis;
    }

    /** Neo4j compares integers faster than datetimes, so FinBench's queries are written for {@code timesAsMillis}. */
    static void write(Path store, Path folder, boolean timesAsMillis) {
        try (Graph graph = Graph.open(store, GraphOptions.defaults().withMode(OpenMode.READ_ONLY))) {
            graph.read(tx -> Folders.io("write to", folder, new Neo4jFiles(tx, folder, timesAsMillis)::writeAll));
        }
    }

    private Path writeAll() throws IOException {
        for (VertexType type : tx.schema().vertexTypes()) {
            writeVertices(type);
        }
        for (EdgeType type : tx.schema().edgeTypes()) {
            writeEdges(type);
        }
        arguments.add("--multiline-fields=" + multiline);
        Files.write(folder.resolve(INDEXES), indexes);
        return Files.write(folder.resolve(ARGUMENTS), arguments);
    }

    private void writeVertices(VertexType type) throws IOException {
        String pattern = "(x:" + quoted(type.name()) + ")";
        if (!type.key().isEmpty()) {
            indexes.add("CREATE CONSTRAINT FOR " + pattern + " REQUIRE " + names(type.key()) + " IS UNIQUE");
        }
        List<Property> properties = type.properties();
        addIndexes(
                pattern,
                properties.stream()
                        .filter(p -> type.key().size() > 1 || !type.key().contains(p))
                        .toList());
        try (Writer out = open("--nodes", type, ":ID")) {
            for (IdCursor vertices = tx.scan(type); vertices.next(); ) {
                long vertex = vertices.id();
                writeRow(out, Long.toString(vertex), properties, property -> tx.get(vertex, property));
            }
        }
    }

    private void writeEdges(EdgeType type) throws IOException {
        List<Property> properties = type.properties();
        addIndexes("()-[x:" + quoted(type.name()) + "]-()", properties);
        EdgeCursor edges = tx.cursor(type, Direction.OUT);
        try (Writer out = open("--relationships", type, ":START_ID,:END_ID")) {
            for (VertexType source : tx.schema().vertexTypes()) {
                for (IdCursor vertices = tx.scan(source); vertices.next(); ) {
                    for (edges.open(vertices.id(), Window.ALL); edges.next(); ) {
                        writeRow(out, vertices.id() + "," + edges.neighbour(), properties, edges::get);
                    }
                }
            }
        }
    }

    private void addIndexes(String pattern, List<Property> properties) {
        for (Property property : properties) {
            if (property.indexing() == Indexing.UNIQUE) {
                indexes.add("CREATE CONSTRAINT FOR " + pattern + " REQUIRE " + names(List.of(property)) + " IS UNIQUE");
            } else if (property.indexing() == Indexing.INDEXED) {
                indexes.add("CREATE INDEX FOR " + pattern + " ON " + names(List.of(property)));
            }
        }
    }

    private Writer open(String option, ElementType type, String ids) throws IOException {
        String file = arguments.size() + ".csv";
        arguments.add(option + "=" + type.name() + "=" + file);
        Writer out = Files.newBufferedWriter(folder.resolve(file));
        out.write(ids);
        for (Property property : type.properties()) {
            out.write("," + cell(property.name() + ":" + typeName(property.type())));
        }
        return out.append('\n');
    }

    private void writeRow(
            Writer out, String ids, List<Property> properties, Function<Property, @Nullable Object> values)
            throws IOException {
        out.write(ids);
        for (Property property : properties) {
            out.write(',');
            out.write(cell(values.apply(property)));
        }
        out.write('\n');
    }

    private String typeName(ValueType type) {
        return switch (type) {
            case BOOLEAN -> "boolean";
            case INTEGER -> "long";
            case FLOAT, DECIMAL -> "double";
            case DATE -> "date";
            case TIMESTAMP -> timesAsMillis ? "long" : "datetime";
            default -> "string";
        };
    }

    private String cell(@Nullable Object value) {
        if (value instanceof String text) {
            multiline |= text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0;
            return '"' + text.replace("\"", "\"\"") + '"';
        } else if (value instanceof Instant time && timesAsMillis) {
            return Long.toString(time.toEpochMilli());
        } else if (value instanceof byte[] bytes) {
            return HexFormat.of().formatHex(bytes);
        } else if (value instanceof List<?>) {
            return cell(value.toString());
        }
        return value == null ? "" : value.toString();
    }

    private static String names(List<Property> properties) {
        return properties.stream().map(p -> "x." + quoted(p.name())).collect(Collectors.joining(", ", "(", ")"));
    }

    private static String quoted(String name) {
        return '`' + name.replace("`", "``") + '`';
    }
}
