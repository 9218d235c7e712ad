package io.tidegraph;

/** Whether a property has a secondary index. Elements without a value are not in it. */
public enum Indexing {
    /** No index, so {@link ReadTransaction#lookup} refuses the property. */
    NONE,
    /** Indexed; elements may share a value. */
    INDEXED,
    /** Indexed, and no two elements of the type have equal values. */
    UNIQUE
}
