package io.tidegraph;

import java.util.List;
import java.util.Optional;

/** The types of a graph at one moment. Immutable. Types and properties stay usable after the schema grows. */
public interface Schema {
    /** Whether types, properties and extra labels appear on first use. */
    boolean isOpen();

    /** In the order of their declaration. */
    List<VertexType> vertexTypes();

    /** In the order of their declaration. */
    List<EdgeType> edgeTypes();

    /** The named type; empty if there is none. */
    Optional<VertexType> findVertexType(String name);

    /** The named type; empty if there is none. */
    Optional<EdgeType> findEdgeType(String name);

    /** The named type, or a {@link SchemaException} that lists those there are. */
    VertexType vertexType(String name);

    /** The named type, or a {@link SchemaException} that lists those there are. */
    EdgeType edgeType(String name);

    /** The features without which code may not write to this store, sorted. */
    List<String> requiredFeatures();
}
