package io.tidegraph;

/** The way a cursor moves through time. Equal times go by neighbour id, then edge id, in the same sense. */
public enum TimeOrder {
    /** By rising time. */
    OLDEST_FIRST,
    /** By falling time. */
    NEWEST_FIRST
}
