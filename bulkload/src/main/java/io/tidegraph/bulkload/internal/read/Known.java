package io.tidegraph.bulkload.internal.read;

import io.tidegraph.EdgeType;
import io.tidegraph.ElementType;
import io.tidegraph.Property;
import io.tidegraph.Schema;
import io.tidegraph.VertexType;
import io.tidegraph.bulkload.internal.mapping.Field;
import io.tidegraph.bulkload.internal.mapping.Source;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the store already says: its schema, and the forms in which earlier imports read each type's columns. */
public record Known(@Nullable Schema schema, List<Source> sources) {
    public static final Known NOTHING = new Known(null, List.of());

    /** The fields that earlier imports filled for the source's type. */
    List<Field> fields(Source source) {
        return sources.stream()
                .filter(earlier -> earlier.element().equals(source.element()))
                .flatMap(earlier -> earlier.fields().stream())
                .toList();
    }

    public Optional<VertexType> vertexType(String name) {
        return schema == null ? Optional.empty() : schema.findVertexType(name);
    }

    public Optional<EdgeType> edgeType(String name) {
        return schema == null ? Optional.empty() : schema.findEdgeType(name);
    }

    Optional<Property> property(Source source, String name) {
        Optional<? extends ElementType> type = source.isEdges() ? edgeType(source.type()) : vertexType(source.type());
        return type.flatMap(found -> found.findProperty(name));
    }
}
