package io.tidegraph;

import java.util.List;

/** A declared kind of vertex. */
public interface VertexType extends ElementType {
    /** The parts of the unique key; empty if there is no key. */
    List<Property> key();

    /** A declaration that creates an equal type in another graph. */
    VertexSpec toSpec();
}
