package io.tidegraph;

import java.util.List;
import java.util.Optional;

/**
 * A vertex type or an edge type, as one schema has it. Immutable, and safe to keep across transactions. Two objects for
 * one type of one graph are equal, whatever their age.
 */
public interface ElementType {
    /** Unique among the vertex types, or among the edge types, of its graph. Case matters. */
    String name();

    /** The declared properties, in the order of their declaration. */
    List<Property> properties();

    /** The named property; empty if it is not declared. */
    Optional<Property> findProperty(String name);

    /** The named property, or a {@link SchemaException} that lists those there are. */
    Property property(String name);
}
