package io.tidegraph.queries;

/** What a path may repeat, as in GQL. */
public enum PathMode {
    /** A path may repeat any vertex or edge. */
    WALK,
    /** Vertices, but no edge. */
    TRAIL,
    /** No vertex, except that it may end where it began. */
    SIMPLE,
    /** No vertex. */
    ACYCLIC
}
