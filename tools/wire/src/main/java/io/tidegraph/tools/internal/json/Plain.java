package io.tidegraph.tools.internal.json;

import io.tidegraph.Edge;
import io.tidegraph.Vertex;
import io.tidegraph.queries.language.GraphPath;
import io.tidegraph.queries.language.Language;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a result's values into maps, lists and scalars. */
public final class Plain {
    private Plain() {}

    public static List<@Nullable Object> all(List<?> values) {
        List<@Nullable Object> plain = new ArrayList<>(values.size());
        values.forEach(value -> plain.add(of(value)));
        return plain;
    }

    public static Map<Object, @Nullable Object> vertex(long id, List<?> labels, Map<String, ?> properties) {
        return object(List.of("id", "labels", "properties"), id, labels, properties);
    }

    public static Map<Object, @Nullable Object> edge(
            long id, String type, long source, long target, Map<String, ?> properties) {
        return object(List.of("id", "type", "source", "target", "properties"), id, type, source, target, properties);
    }

    public static Map<Object, @Nullable Object> path(List<?> vertices, List<?> edges) {
        return object(List.of("vertices", "edges"), vertices, edges);
    }

    public static @Nullable Object of(@Nullable Object value) {
        if (value instanceof Vertex vertex) {
            return vertex(vertex.id(), Language.labelsOf(vertex), vertex.properties());
        } else if (value instanceof Edge edge) {
            return edge(edge.id(), edge.type().name(), edge.source(), edge.target(), edge.properties());
        } else if (value instanceof GraphPath path) {
            return path(path.vertices(), path.edges());
        } else if (value instanceof Map<?, ?> map) {
            return object(List.copyOf(map.keySet()), map.values().toArray());
        } else if (value instanceof List<?> list) {
            return all(list);
        }
        // Unlike toString, these keep the seconds of a whole minute, as a stored timestamp does.
        if (value instanceof ZonedDateTime || value instanceof LocalDateTime) {
            return DateTimeFormatter.ISO_DATE_TIME.format((Temporal) value);
        }
        return value instanceof OffsetTime || value instanceof LocalTime
                ? DateTimeFormatter.ISO_TIME.format((Temporal) value)
                : value;
    }

    private static Map<Object, @Nullable Object> object(List<?> keys, Object... values) {
        Map<Object, @Nullable Object> object = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            object.put(keys.get(i), of(values[i]));
        }
        return object;
    }
}
