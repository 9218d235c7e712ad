package io.tidegraph.txn.internal.cache;

/**
 * Lets into a full cache only what has been asked for twice within a short while. So a scan, which asks for everything
 * once, pushes nothing out. It is used under the cache's lock.
 */
final class Doorkeeper {
    /** About as many requests are remembered as the cache has entries. */
    private static final int BUDGET_BYTES_PER_SLOT = 512;

    private static final int MAX_SLOTS = 1 << 24;

    private final CacheSpace space;

    /** By hash, a part of the hash of the last request. It is made when the cache is first full. */
    private short[] asked = {};

    Doorkeeper(CacheSpace space) {
        this.space = space;
    }

    boolean admits(long hash) {
        if (!space.isFull()) {
            return true;
        }
        if (asked.length == 0) {
            int slots = (int) Math.max(1, Math.min(MAX_SLOTS, space.budgetBytes() / BUDGET_BYTES_PER_SLOT));
            asked = new short[space.reserveForGood((long) slots * Short.BYTES) ? slots : 1];
        }
        int slot = (int) (((hash >>> Integer.SIZE) * asked.length) >>> Integer.SIZE);
        short mark = (short) (hash | 1);
        boolean again = asked[slot] == mark;
        asked[slot] = again ? 0 : mark;
        return again;
    }
}
