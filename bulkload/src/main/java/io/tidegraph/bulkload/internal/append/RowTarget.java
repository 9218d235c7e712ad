package io.tidegraph.bulkload.internal.append;

import io.tidegraph.ReadTransaction;
import io.tidegraph.bulkload.internal.mapping.MappedField;
import io.tidegraph.bulkload.internal.mapping.MappingEntry;
import io.tidegraph.bulkload.internal.plan.Feed;
import io.tidegraph.bulkload.internal.plan.ParsedRow;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The store's side of one file's rows: their types, ends and properties as the API takes them. */
record RowTarget(Feed feed) {
    Map<String, Object> properties(ParsedRow row) {
        Map<String, Object> properties = new LinkedHashMap<>();
        List<MappedField> fields = feed.source().fields();
        for (int field = 0; field < fields.size(); field++) {
            Object value = row.value(field);
            if (value != null) {
                properties.put(fields.get(field).property(), value);
            }
        }
        return properties;
    }

    /** The type of an edge's source (0) or target (1), or a vertex's own. */
    String vertexType(int end) {
        MappingEntry source = feed.source();
        return source.isEdges() ? source.ends().get(end).type() : source.type();
    }

    static Object key(ParsedRow row, int end) {
        List<Object> parts = row.key(end);
        return parts.size() == 1 ? parts.get(0) : parts;
    }

    long findVertex(ReadTransaction tx, ParsedRow row, int end) {
        return tx.schema()
                .findVertexType(vertexType(end))
                .map(type -> tx.findVertex(type, key(row, end)))
                .orElse(ReadTransaction.NONE);
    }
}
