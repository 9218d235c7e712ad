package io.tidegraph;

import java.util.Map;

/** An edge as one transaction saw it. It stays readable after that transaction ends. */
public interface Edge {
    /** Unique among the edges of its store, and never reused. */
    long id();

    /** Its type, in the schema of that transaction. */
    EdgeType type();

    /** The id of the vertex that it leaves. */
    long source();

    /** The id of the vertex that it enters. */
    long target();

    /** The time in ticks of the type's {@link TimeAxis}. */
    long time();

    /** The properties that have a value: declared ones in their order, then undeclared ones by name. */
    Map<String, Object> properties();
}
