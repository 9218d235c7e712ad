package io.tidegraph.txn.internal.write;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Has writers take their attempts one at a time while most attempts conflict, as at a hot account under a limit. In format 2
 * an attempt ends before its sync, so they still share syncs. It only spares wasted work: every attempt is validated all the
 * same, and nobody waits here for long.
 */
final class SingleFile {
    private static final int MAX_STRETCH = 512;
    private static final int GROWTH = 4;
    private static final long MAX_WAIT_MILLIS = 20;

    private final ReentrantLock lock = new ReentrantLock();

    // Threads race on these two freely.

    /** How many attempts a conflict puts in file. It grows if more than a third of the others conflict. */
    private int stretch;

    private int left;

    /** Comes before an attempt. If it returns true, {@link #leave} must follow. */
    boolean enter() {
        if (left <= 0) {
            return false;
        }
        left--;
        try {
            if (lock.tryLock(MAX_WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
                return true;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        left = 0;
        stretch = 0;
        return false;
    }

    void leave() {
        lock.unlock();
    }

    void noteConflict() {
        stretch = Math.min(MAX_STRETCH, GROWTH * stretch + 1);
        left = Math.max(left, stretch);
    }

    /** Follows an attempt that succeeded beside others. */
    void noteSuccess() {
        if (stretch > 0) {
            stretch /= 2;
        }
    }
}
