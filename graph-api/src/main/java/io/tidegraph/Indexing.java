package io.tidegraph;

/** Whether a property has a secondary index. Elements without a value are not in it. */
public enum Indexing {
    NONE,
    INDEXED,
    /** Indexed, and no two elements of the type have equal values. */
    UNIQUE
}
