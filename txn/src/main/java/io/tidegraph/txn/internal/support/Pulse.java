package io.tidegraph.txn.internal.support;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/**
 * Tells meters that some time has passed, which is cheaper for them to learn than the time itself. Counting steps is not
 * enough, since one step, such as comparing two long lists, can take as long as a million others.
 *
 * <p>It beats only while a meter with a time limit keeps asking for the next beat.
 */
final class Pulse {
    private static final long BEAT_NANOS = TimeUnit.MILLISECONDS.toNanos(10);
    private static final Executor LATER =
            CompletableFuture.delayedExecutor(BEAT_NANOS, TimeUnit.NANOSECONDS, Runnable::run);

    // No lock guards these. Threads that race only ask for a beat too many.
    private static volatile long lastBeatNanos;
    private static volatile long nextBeatNanos = System.nanoTime();

    private Pulse() {}

    /** Changes with each beat. */
    static long last() {
        return lastBeatNanos;
    }

    /** Sees to it that a beat follows. One that was lost, for want of memory, is made up for by the next call. */
    static void expectBeat(long nowNanos) {
        if (nowNanos - nextBeatNanos >= 0) {
            nextBeatNanos = nowNanos + BEAT_NANOS;
            LATER.execute(() -> lastBeatNanos = System.nanoTime());
        }
    }
}
