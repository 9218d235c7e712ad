package io.tidegraph.txn.internal.cache;

/** A cache entry's bookkeeping: the version since which it is true, and whether it was used since the last sweep. */
abstract class MarkedEntry implements CacheEntry {
    private final long since;
    // Threads race on this freely: a lost mark costs one early eviction.
    private boolean marked;

    MarkedEntry(long since) {
        this.since = since;
    }

    final boolean hit(long version) {
        if (!marked) {
            marked = true;
        }
        return since <= version;
    }

    @Override
    public final boolean takeMark() {
        boolean was = marked;
        marked = false;
        return was;
    }
}
