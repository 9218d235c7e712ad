package io.tidegraph.kv.internal.storage;

import io.tidegraph.kv.internal.layout.StoreCodec;
import io.tidegraph.kv.internal.recent.Recent;
import io.tidegraph.kv.internal.runs.StoreSnapshot;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The present state of a store in format 2: the layers, the recent commits that a checkpoint is writing, and those that
 * are still being added to. The monitor guards all its fields, and writers wait on it for a checkpoint.
 */
final class Stack {
    /** Below this share of their memory, recent commits are taken at full speed even while a checkpoint is behind. */
    private static final double UNBRAKED_SHARE = 0.5;

    private final StoreCodec codec;
    private final long recentBytes;
    private Foundation foundation;
    private volatile @Nullable Recent frozen;
    private volatile Recent active;
    private long frozenAtNanos;
    private long lastCheckpointNanos;

    /** Why the last try at a checkpoint failed, if it did. */
    private volatile @Nullable Throwable obstacle;

    Stack(Foundation foundation, Recent replayed, StoreCodec codec, long recentBytes) {
        this.foundation = foundation;
        this.codec = codec;
        this.recentBytes = recentBytes;
        active = replayed;
    }

    synchronized StoreSnapshot snapshot() {
        return new LayeredSnapshot(foundation, frozen, active, codec);
    }

    synchronized Foundation foundation() {
        return foundation;
    }

    Recent active() {
        return active;
    }

    @Nullable
    Recent frozen() {
        return frozen;
    }

    @Nullable
    Throwable obstacle() {
        return obstacle;
    }

    boolean isFull() {
        return active.bytes() >= recentBytes;
    }

    /** Sets the recent commits aside for a checkpoint, unless one is under way. No commit may be under way. */
    synchronized void freeze() {
        if (frozen == null && !active.isEmpty()) {
            long bytes = active.bytes();
            Recent next = active.successor(bytes >= recentBytes && bytes < 2 * recentBytes);
            frozen = active;
            active = next;
            frozenAtNanos = System.nanoTime();
        }
    }

    /** Takes the engine's new state, and returns the old one, which the caller must leave. */
    synchronized Foundation replace(Foundation next) {
        Foundation previous = foundation;
        foundation = next;
        Recent written = frozen;
        if (written != null && next.layers.version() >= written.version()) {
            frozen = null;
            obstacle = null;
            lastCheckpointNanos = System.nanoTime() - frozenAtNanos;
            notifyAll();
        }
        return previous;
    }

    synchronized void noteObstacle(@Nullable Throwable cause) {
        obstacle = cause;
        notifyAll();
    }

    /**
     * Holds a writer up while checkpoints are behind. It spreads what is left of the memory over the time that the last
     * checkpoint took, so that writers slow down a little each and seldom meet the bound itself.
     */
    void awaitRoom() {
        if (frozen != null && active.bytes() > UNBRAKED_SHARE * recentBytes) {
            brake();
        }
    }

    private synchronized void brake() {
        boolean interrupted = false;
        while (frozen != null && obstacle == null) {
            double share = (double) active.bytes() / recentBytes;
            long nanos = share >= 1
                    ? Long.MAX_VALUE
                    : frozenAtNanos + (long) (share * lastCheckpointNanos) - System.nanoTime();
            if (nanos <= 0) {
                break;
            }
            try {
                TimeUnit.NANOSECONDS.timedWait(this, nanos);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
