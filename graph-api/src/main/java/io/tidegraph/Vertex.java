package io.tidegraph;

import java.util.List;
import java.util.Map;

/** A vertex as one transaction saw it. It stays readable after that transaction ends. */
public interface Vertex {
    /** Unique among the vertices of its store, and never reused. */
    long id();

    /** Its type, in the schema of that transaction. */
    VertexType type();

    /** As {@link ReadTransaction#key}. */
    Object key();

    /** The extra labels, sorted. The type's name is not among them. */
    List<String> labels();

    /** The properties that have a value: declared ones in their order, then undeclared ones by name. */
    Map<String, Object> properties();
}
