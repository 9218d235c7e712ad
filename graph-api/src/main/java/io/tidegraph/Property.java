package io.tidegraph;

/** A declared property of one type. Immutable, and safe to keep across transactions. */
public interface Property {
    /** Unique within its type. */
    String name();

    /** What its values are. That never changes. */
    ValueType type();

    /** The type that declares it. */
    ElementType owner();

    /** Whether the value is kept beside the edge's time, so that a cursor reads it for free. */
    boolean isHot();

    /** Its index in the schema that it came from. One that is still being built counts as none. */
    Indexing indexing();
}
