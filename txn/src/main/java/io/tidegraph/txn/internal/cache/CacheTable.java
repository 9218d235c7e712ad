package io.tidegraph.txn.internal.cache;

import org.jspecify.annotations.Nullable;

/** One table of the cache. Readers search it without a lock, and it changes only under {@link GraphCache}'s lock. */
abstract class CacheTable {
    static final int PAGE_BITS = 8;
    static final int PAGE_SLOTS = 1 << PAGE_BITS;
    static final int REFERENCE_BYTES = 4;

    private static final int MAX_PAGES = 1 << 30;

    final CacheSpace space;

    CacheTable(CacheSpace space) {
        this.space = space;
    }

    static int slot(long vertex) {
        return (int) vertex & (PAGE_SLOTS - 1);
    }

    /** The length that a directory of pages needs to reach a vertex, with its room reserved; -1 if there is no room. */
    final int directoryLength(int current, long vertex) {
        long index = vertex >>> PAGE_BITS;
        if (index < current) {
            return current;
        }
        long length = Math.max(index + 1, current + current / 2L);
        return length <= MAX_PAGES && space.reserveForGood((length - current) * REFERENCE_BYTES) ? (int) length : -1;
    }

    abstract int pageCount();

    /** Evicts the page's entries that had no hit since the last sweep. */
    abstract void sweep(int page);

    /** Returns whether the slots are all empty afterwards. */
    final boolean sweepSlots(@Nullable CacheEntry[] slots, int from, int until) {
        boolean empty = true;
        for (int slot = from; slot < until; slot++) {
            CacheEntry entry = slots[slot];
            if (entry != null && entry.takeMark()) {
                empty = false;
            } else if (entry != null) {
                replace(slots, slot, null);
            }
        }
        return empty;
    }

    void replace(@Nullable CacheEntry[] slots, int slot, @Nullable CacheEntry entry) {
        CacheEntry old = slots[slot];
        space.add((entry == null ? 0 : entry.weightBytes()) - (old == null ? 0 : old.weightBytes()));
        slots[slot] = entry;
    }
}
