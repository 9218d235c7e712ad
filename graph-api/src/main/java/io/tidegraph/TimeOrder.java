package io.tidegraph;

/** The way a cursor moves through time. Equal times go by neighbour id, then edge id, in the same sense. */
public enum TimeOrder {
    OLDEST_FIRST,
    NEWEST_FIRST
}
