package io.tidegraph.tools.internal.command;

import io.tidegraph.ReadTransaction;
import io.tidegraph.tools.internal.output.OutputFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Vertices and edges by type. */
public record TypeCounts(Map<String, Long> vertices, Map<String, Long> edges) {
    public static TypeCounts of(ReadTransaction tx) {
        TypeCounts counts = new TypeCounts(new LinkedHashMap<>(), new LinkedHashMap<>());
        tx.schema().vertexTypes().forEach(type -> counts.vertices.put(type.name(), tx.count(type)));
        tx.schema().edgeTypes().forEach(type -> counts.edges.put(type.name(), tx.count(type)));
        return counts;
    }

    /** Prints a row per type or, in JSON, one object that also has the fields of {@code more}. */
    public void print(Console console, OutputFormat format, Map<String, ?> more) throws IOException {
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("vertices", vertices);
        document.put("edges", edges);
        document.putAll(more);
        List<List<Object>> rows = new ArrayList<>();
        vertices.forEach((type, count) -> rows.add(List.of("vertex", type, count)));
        edges.forEach((type, count) -> rows.add(List.of("edge", type, count)));
        format.report(console.out(), document, List.of("kind", "type", "count"), rows);
    }
}
