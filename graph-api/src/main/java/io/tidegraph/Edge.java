package io.tidegraph;

import java.util.Map;

/** An edge as one transaction saw it. It stays readable after that transaction ends. */
public interface Edge {
    long id();

    EdgeType type();

    long source();

    long target();

    /** The time in ticks of the type's {@link TimeAxis}. */
    long time();

    /** The properties that have a value: declared ones in their order, then undeclared ones by name. */
    Map<String, Object> properties();
}
