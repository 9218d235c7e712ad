package io.tidegraph.bulkload.internal.export;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tidegraph.Catalog;
import io.tidegraph.Edge;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Schema;
import io.tidegraph.Vertex;
import io.tidegraph.bulkload.internal.sort.IdSet;
import io.tidegraph.internal.Provenance;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a graph without loss. The bytes depend on nothing but the graph: not on the engine, nor on the time. */
public final class Dump {
    static final String FORMAT = "tidegraph-export";
    static final long VERSION = 1;
    static final String MANIFEST = "export.json";
    static final String VERTICES = "vertices.jsonl";
    static final String EDGES = "edges.jsonl";
    static final String CATALOG = "catalog.jsonl";

    /** The catalog's sections that can have an entry for every edge or vertex, and so need not fit in memory. */
    static final List<String> LARGE_SECTIONS = List.of(Provenance.CHANGED, Provenance.REKEYED, "labels.entries");

    private static final int PAGE_ENTRIES = 4096;

    private Dump() {}

    public static void write(ReadTransaction tx, Path target) {
        try (ExportFolder folder = new ExportFolder(target)) {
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
                try (JsonGenerator json = ExportJson.FACTORY.createGenerator(out)) {
                    json.setPrettyPrinter(new com.fasterxml.jackson.core.util.DefaultPrettyPrinter()
                            .withObjectIndenter(new com.fasterxml.jackson.core.util.DefaultIndenter("  ", "\n")));
                    ExportJson.write(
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

    private static String writeLines(ExportFolder folder, String name, Stream<Map<String, Object>> records) {
        return folder.write(name, out -> {
            try (JsonGenerator json = ExportJson.FACTORY.createGenerator(out)) {
                json.setRootValueSeparator(null);
                for (Iterator<Map<String, Object>> each = records.iterator(); each.hasNext(); ) {
                    ExportJson.write(json, each.next());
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
        return Stream.iterate(Page.first(catalog, catalog.sections()), Objects::nonNull, page -> page.next(catalog))
                .flatMap(page -> page.entries.entrySet().stream()
                        .map(entry -> SchemaJson.object(
                                "section", page.sections.get(0), "name", entry.getKey(), "text", entry.getValue())));
    }

    /** Entries of the first of the remaining sections: all of them, or the next few of a large section. */
    private record Page(List<String> sections, Map<String, String> entries) {
        static @Nullable Page first(Catalog catalog, List<String> sections) {
            if (sections.isEmpty()) {
                return null;
            }
            return LARGE_SECTIONS.contains(sections.get(0))
                    ? after("", catalog, sections)
                    : new Page(sections, catalog.entries(sections.get(0)));
        }

        @Nullable
        Page next(Catalog catalog) {
            return LARGE_SECTIONS.contains(sections.get(0)) && !entries.isEmpty()
                    ? after(Collections.max(entries.keySet()), catalog, sections)
                    : first(catalog, sections.subList(1, sections.size()));
        }

        private static Page after(String name, Catalog catalog, List<String> sections) {
            // The names are hexadecimal digits and dots, which sort between a space and a tilde.
            return new Page(sections, catalog.entries(sections.get(0), name + " ", "~", PAGE_ENTRIES));
        }
    }
}
