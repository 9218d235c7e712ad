package io.tidegraph;

import java.util.List;
import java.util.Optional;

/** A vertex type or an edge type. Two objects for one type of one graph are equal, whatever their age. */
public interface ElementType {
    String name();

    /** The declared properties, in the order of their declaration. */
    List<Property> properties();

    Optional<Property> findProperty(String name);

    /** The named property, or a {@link SchemaException} that lists those there are. */
    Property property(String name);
}
