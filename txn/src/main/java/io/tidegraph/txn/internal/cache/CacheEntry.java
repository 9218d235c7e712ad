package io.tidegraph.txn.internal.cache;

/** What a table holds. It is immutable, except for the mark that protects a recently used entry from eviction. */
interface CacheEntry {
    int weightBytes();

    /** Clears the mark that a hit sets, and returns whether it was set. */
    boolean takeMark();
}
