package io.tidegraph.queries;

/** What a path may repeat, as in GQL. */
public enum PathMode {
    /** Anything. */
    WALK,
    /** Vertices, but no edge. */
    TRAIL,
    /** No vertex, except that it may end where it began. */
    SIMPLE,
    /** No vertex. */
    ACYCLIC
}
