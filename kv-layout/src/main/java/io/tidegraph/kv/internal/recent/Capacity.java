package io.tidegraph.kv.internal.recent;

import io.tidegraph.LimitException;

/** How the arrays of recent commits grow. */
final class Capacity {
    private static final int MAX_LENGTH = Integer.MAX_VALUE - 16;
    private static final int MIN_SLOTS = 64;

    private Capacity() {}

    static int grown(int length, long wanted) {
        if (wanted > MAX_LENGTH) {
            throw new LimitException(
                    "Not committed: the recent commits would take more than 2 GB; split the transaction");
        }
        return (int) Math.max(wanted, Math.min(MAX_LENGTH, length * 3L / 2));
    }

    /** Room for about as much as the last series used. */
    static int alike(int used) {
        return (int) Math.min(MAX_LENGTH, used + used / 8L + MIN_SLOTS);
    }

    static boolean isCrowded(int entries, int slots) {
        return entries > slots / 4 * 3;
    }

    /** A power of two. */
    static int slotsFor(int entries) {
        return Math.max(MIN_SLOTS, Integer.highestOneBit(entries + entries / 2) * 2);
    }
}
