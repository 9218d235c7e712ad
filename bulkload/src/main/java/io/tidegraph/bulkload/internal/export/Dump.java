package io.tidegraph.bulkload.internal.export;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tidegraph.Catalog;
import io.tidegraph.Edge;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Schema;
import io.tidegraph.Vertex;
import io.tidegraph.bulkload.internal.sort.IdSet;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Writes a graph without loss. The bytes depend on nothing but the graph: not on the engine, nor on the time. */
public final class Dump {
    static final String FORMAT = "tidegraph-export";
    static final long VERSION = 1;
    static final String MANIFEST = "export.json";
    static final String VERTICES = "vertices.jsonl";
    static final String EDGES = "edges.jsonl";
    static final String CATALOG = "catalog.jsonl";

    private Dump() {}

    public static void write(ReadTransaction tx, Path target) {
        try (Folder folder = new Folder(target)) {
            Schema schema = tx.schema();
            Map<String, Object> hashes = new LinkedHashMap<>();
            try (IdSet ids = folder.ids(tx, schema.vertexTypes())) {
                hashes.put(VERTICES, writeLines(folder, VERTICES, ids.stream().mapToObj(id -> toJson(tx.vertex(id)))));
            }
            try (IdSet ids = folder.ids(tx, schema.edgeTypes())) {
                hashes.put(EDGES, writeLines(folder, EDGES, ids.stream().mapToObj(id -> toJson(tx.edge(id)))));
            }
            hashes.put(CATALOG, writeLines(folder, CATALOG, toJson(tx.catalog())));
            // Written last, so that an export that was cut short is not taken for one.
            folder.write(MANIFEST, out -> {
                try (JsonGenerator json = Json.FACTORY.createGenerator(out)) {
                    json.setPrettyPrinter(new com.fasterxml.jackson.core.util.DefaultPrettyPrinter()
                            .withObjectIndenter(new com.fasterxml.jackson.core.util.DefaultIndenter("  ", "\n")));
                    Json.write(
                            json,
                            SchemaJson.object(
                                    "format",
                                    FORMAT,
                                    "version",
                                    VERSION,
                                    "schema",
                                    SchemaJson.write(schema),
                                    "sha256",
                                    hashes));
                    json.writeRaw('\n');
                }
            });
            folder.keep();
        }
    }

    private static String writeLines(Folder folder, String name, Stream<Map<String, Object>> records) {
        return folder.write(name, out -> {
            try (JsonGenerator json = Json.FACTORY.createGenerator(out)) {
                json.setRootValueSeparator(null);
                for (Iterator<Map<String, Object>> each = records.iterator(); each.hasNext(); ) {
                    Json.write(json, each.next());
                    json.writeRaw('\n');
                }
            }
        });
    }

    private static Map<String, Object> toJson(Vertex vertex) {
        Map<String, Object> json =
                SchemaJson.object("id", vertex.id(), "type", vertex.type().name(), "properties", vertex.properties());
        if (!vertex.labels().isEmpty()) {
            json.put("labels", vertex.labels());
        }
        return json;
    }

    private static Map<String, Object> toJson(Edge edge) {
        return SchemaJson.object(
                "id",
                edge.id(),
                "type",
                edge.type().name(),
                "source",
                edge.source(),
                "target",
                edge.target(),
                "properties",
                edge.properties());
    }

    private static Stream<Map<String, Object>> toJson(Catalog catalog) {
        return catalog.sections().stream()
                .flatMap(section -> catalog.entries(section).entrySet().stream()
                        .map(entry -> SchemaJson.object(
                                "section", section, "name", entry.getKey(), "text", entry.getValue())));
    }
}
