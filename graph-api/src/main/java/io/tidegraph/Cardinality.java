package io.tidegraph;

/** How many edges of one type may meet. */
public enum Cardinality {
    /** Any number, parallel edges included. */
    MANY,
    /** At most one from a given source to a given target. */
    ONE_PER_PAIR,
    /** At most one out of each vertex. */
    ONE_PER_SOURCE,
    /** At most one into each vertex. */
    ONE_PER_TARGET,
    /** At most one out of and one into each vertex. */
    ONE_TO_ONE
}
