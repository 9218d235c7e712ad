package io.tidegraph.kv.internal.engine;

import java.util.concurrent.locks.StampedLock;

/** Keeps native calls apart from whatever frees or moves the memory they use. */
final class NativeGate {
    private final StampedLock lock = new StampedLock();
    private boolean closed;

    /** Admits a call beside others. Pass the result to {@link #exit}. */
    long enter() {
        long stamp = enterUnlessClosed();
        if (stamp == 0) {
            throw new IllegalStateException("The store is closed");
        }
        return stamp;
    }

    /** Runs a clean-up, unless closing the store has done it. */
    void ifOpen(Runnable cleanUp) {
        long stamp = enterUnlessClosed();
        if (stamp != 0) {
            try {
                cleanUp.run();
            } finally {
                exit(stamp);
            }
        }
    }

    void exit(long stamp) {
        lock.unlockRead(stamp);
    }

    /** Runs {@code action} while no call is in progress, unless the gate is closed. */
    void alone(Runnable action) {
        long stamp = lock.writeLock();
        try {
            if (!closed) {
                action.run();
            }
        } finally {
            lock.unlockWrite(stamp);
        }
    }

    /** Runs {@code release} once, after the calls in progress, and admits no more. */
    void close(Runnable release) {
        alone(() -> {
            closed = true;
            release.run();
        });
    }

    /** From within {@link #alone}: admits no more calls and releases nothing, since the engine is beyond use. */
    void abandon() {
        closed = true;
    }

    private long enterUnlessClosed() {
        long stamp = lock.readLock();
        if (closed) {
            lock.unlockRead(stamp);
            return 0;
        }
        return stamp;
    }
}
