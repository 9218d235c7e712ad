package io.tidegraph.txn.internal.upkeep;

import java.util.concurrent.TimeUnit;

/**
 * Slows writers to the pace of a background job. From the first call of {@link #allow} until {@link #release}, a writer
 * that has added more edges than the job has allowed waits for more.
 */
final class Brake {
    /** A job that has stalled for this long, say behind one of these writers, does not stop them. */
    private static final long MAX_STALL_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** It changes under the monitor, but writers read it without, since it is nearly always false. */
    private volatile boolean applied;
    // The monitor guards these two.
    private long allowance;
    private long lastAllowedNanos;

    /** Allows more edges. What writers have not used is not saved up, but what they have overdrawn is remembered. */
    synchronized void allow(long edges) {
        applied = true;
        allowance = Math.min(allowance, 0) + edges;
        lastAllowedNanos = System.nanoTime();
        notifyAll();
    }

    synchronized void release() {
        applied = false;
        allowance = 0;
        notifyAll();
    }

    /** Counts edges that a writer has added, and waits until they are allowed. An interrupt ends the wait. */
    void pass(long edges) {
        if (applied && edges > 0) {
            awaitAllowance(edges);
        }
    }

    private synchronized void awaitAllowance(long edges) {
        allowance -= applied ? edges : 0;
        long startNanos = System.nanoTime();
        try {
            while (allowance < 0) {
                long stalledNanos = Math.min(System.nanoTime() - startNanos, System.nanoTime() - lastAllowedNanos);
                if (stalledNanos >= MAX_STALL_NANOS) {
                    return;
                }
                TimeUnit.NANOSECONDS.timedWait(this, MAX_STALL_NANOS - stalledNanos);
            }
        } catch (InterruptedException | OutOfMemoryError e) {
            // Waiting allocates only to report an interrupt.
            Thread.currentThread().interrupt();
        }
    }
}
