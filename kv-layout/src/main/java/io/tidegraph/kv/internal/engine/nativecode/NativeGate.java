package io.tidegraph.kv.internal.engine.nativecode;

import java.util.concurrent.locks.StampedLock;

/** Keeps native calls apart from whatever frees or moves the memory they use. */
public final class NativeGate {
    private final StampedLock lock = new StampedLock();
    /** Set under the write lock, and read under either. */
    private boolean closed;

    /** Admits a call beside others. Pass the result to {@link #exit}. */
    public long enter() {
        long stamp = enterUnlessClosed();
        if (stamp == 0) {
            throw new IllegalStateException("The store is closed");
        }
        return stamp;
    }

    /** Runs a clean-up, unless closing the store has done it. */
    public void ifOpen(Runnable cleanUp) {
        long stamp = enterUnlessClosed();
        if (stamp != 0) {
            try {
                cleanUp.run();
            } finally {
                exit(stamp);
            }
        }
    }

    public void exit(long stamp) {
        lock.unlockRead(stamp);
    }

    /** Runs {@code action} while no call is in progress, unless the gate is closed. */
    public void alone(Runnable action) {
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
    public void close(Runnable release) {
        alone(() -> {
            closed = true;
            release.run();
        });
    }

    /** From within {@link #alone}: admits no more calls and releases nothing, since the engine is beyond use. */
    public void abandon() {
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
