package io.tidegraph.kv.internal.log;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A thread that waits for a version's sync, in a linked list. Putting a thread to sleep and waking it costs more than a
 * payment does, so where syncs are quick it first only lets other threads run.
 */
final class Waiter {
    private static final long MAX_YIELDING_NANOS = TimeUnit.MICROSECONDS.toNanos(400);

    final long version;

    /** The log's monitor guards it. */
    @Nullable
    Waiter next;

    private final Thread thread = Thread.currentThread();
    private volatile boolean woken;
    private volatile boolean sleeps;

    /**
     * Learns whether yielding pays. It does not on a slow disk, or where other work takes the processors that are given
     * up. Threads race on the count freely.
     */
    static final class Patience {
        private static final int MAX_CREDIT = 256;
        private static final int COST_OF_FAILURE = 4;

        /** While it is negative, one wait in about this many finds out whether that has changed. */
        private static final int WAITS_PER_TRIAL = 32;

        private int credit;

        boolean allowsYielding() {
            return credit >= 0 || ThreadLocalRandom.current().nextInt(WAITS_PER_TRIAL) == 0;
        }

        void note(boolean paid) {
            credit = paid ? Math.min(MAX_CREDIT, credit + 1) : Math.max(-COST_OF_FAILURE, credit - COST_OF_FAILURE);
        }
    }

    Waiter(long version) {
        this.version = version;
    }

    void wake() {
        woken = true;
        if (sleeps) {
            LockSupport.unpark(thread);
        }
    }

    /** Returns after {@link #wake}. It allocates nothing, and keeps an interrupt for later. */
    @SuppressWarnings("ThreadPriorityCheck") // Only the speed depends on the scheduler.
    void await(Patience patience) {
        if (patience.allowsYielding()) {
            long end = System.nanoTime() + MAX_YIELDING_NANOS;
            while (!woken && System.nanoTime() - end < 0) {
                Thread.yield();
            }
            patience.note(System.nanoTime() - end < 0);
        }
        sleeps = true;
        boolean interrupted = false;
        while (!woken) {
            LockSupport.park(this);
            interrupted |= Thread.interrupted();
        }
        if (interrupted) {
            thread.interrupt();
        }
    }
}
