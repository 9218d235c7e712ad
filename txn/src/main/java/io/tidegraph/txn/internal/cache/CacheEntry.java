package io.tidegraph.txn.internal.cache;

/** Immutable contents, but for the mark that eviction goes by. */
interface CacheEntry {
    int weightBytes();

    /** Clears the mark that a hit sets, and returns whether it was set. */
    boolean takeMark();
}
