package io.tidegraph.bulkload.internal.append;

import io.tidegraph.ReadTransaction;
import io.tidegraph.bulkload.internal.mapping.Field;
import io.tidegraph.bulkload.internal.mapping.Source;
import io.tidegraph.bulkload.internal.read.Feed;
import io.tidegraph.bulkload.internal.read.Row;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The store's side of one file's rows: their types, ends and properties as the API takes them. */
record Target(Feed feed) {
    Map<String, Object> properties(Row row) {
        Map<String, Object> properties = new LinkedHashMap<>();
        List<Field> fields = feed.source().fields();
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
        Source source = feed.source();
        return source.isEdges() ? source.ends().get(end).type() : source.type();
    }

    static Object key(Row row, int end) {
        List<Object> parts = row.key(end);
        return parts.size() == 1 ? parts.get(0) : parts;
    }

    long findVertex(ReadTransaction tx, Row row, int end) {
        return tx.schema()
                .findVertexType(vertexType(end))
                .map(type -> tx.findVertex(type, key(row, end)))
                .orElse(ReadTransaction.NONE);
    }
}
