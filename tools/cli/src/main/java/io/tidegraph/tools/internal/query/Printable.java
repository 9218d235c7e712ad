package io.tidegraph.tools.internal.query;

import io.tidegraph.Edge;
import io.tidegraph.Vertex;
import io.tidegraph.queries.language.GraphPath;
import io.tidegraph.queries.language.Language;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a result's values into the maps, lists and scalars that the output formats take. */
final class Printable {
    private Printable() {}

    static List<@Nullable Object> all(List<?> values) {
        List<@Nullable Object> printable = new ArrayList<>(values.size());
        values.forEach(value -> printable.add(of(value)));
        return printable;
    }

    static @Nullable Object of(@Nullable Object value) {
        if (value instanceof Vertex vertex) {
            return object(
                    List.of("id", "labels", "properties"), vertex.id(), Language.labelsOf(vertex), vertex.properties());
        } else if (value instanceof Edge edge) {
            return object(
                    List.of("id", "type", "source", "target", "properties"),
                    edge.id(),
                    edge.type().name(),
                    edge.source(),
                    edge.target(),
                    edge.properties());
        } else if (value instanceof GraphPath path) {
            return object(List.of("vertices", "edges"), path.vertices(), path.edges());
        } else if (value instanceof Map<?, ?> map) {
            return object(List.copyOf(map.keySet()), map.values().toArray());
        } else if (value instanceof List<?> list) {
            return all(list);
        }
        // Unlike toString, this keeps the seconds of a whole minute, as a stored timestamp does.
        return value instanceof ZonedDateTime time ? DateTimeFormatter.ISO_ZONED_DATE_TIME.format(time) : value;
    }

    private static Map<Object, @Nullable Object> object(List<?> keys, Object... values) {
        Map<Object, @Nullable Object> object = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            object.put(keys.get(i), of(values[i]));
        }
        return object;
    }
}
