package io.tidegraph;

/** A declared property of one type. */
public interface Property {
    String name();

    ValueType type();

    ElementType owner();

    /** Whether the value is kept beside the edge's time, so that a cursor reads it for free. */
    boolean isHot();

    Indexing indexing();
}
