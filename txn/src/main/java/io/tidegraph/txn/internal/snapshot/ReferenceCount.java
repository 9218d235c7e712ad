package io.tidegraph.txn.internal.snapshot;

import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Counts the transactions on one {@link View}. With a single counter, the cores would spend a good part of each short
 * read on passing its cache line around, so each thread counts on a stripe of its own.
 */
public final class ReferenceCount {
    /** For users that are too slow for contention to matter. */
    public static final int SHARED_STRIPE = 0;

    private static final int STRIPES =
            Math.min(64, Integer.highestOneBit(8 * Runtime.getRuntime().availableProcessors()));
    /** 128 bytes, since processors fetch cache lines in pairs. */
    private static final int SPACING = 32;

    private final AtomicIntegerArray counts = new AtomicIntegerArray((STRIPES + 1) * SPACING);

    public static int stripe() {
        return (int) Thread.currentThread().getId() & (STRIPES - 1);
    }

    void enter(int stripe) {
        counts.incrementAndGet(index(stripe));
    }

    /** Takes the stripe of the matching {@link #enter}, so that no count is ever negative. */
    void leave(int stripe) {
        counts.decrementAndGet(index(stripe));
    }

    boolean isZero() {
        for (int stripe = 0; stripe < STRIPES; stripe++) {
            if (counts.get(index(stripe)) != 0) {
                return false;
            }
        }
        return true;
    }

    /** The first stretch is left empty, because every access reads the array's length there. */
    private static int index(int stripe) {
        return (stripe + 1) * SPACING;
    }
}
