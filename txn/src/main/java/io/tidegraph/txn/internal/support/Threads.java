package io.tidegraph.txn.internal.support;

import java.util.concurrent.locks.LockSupport;

/** Starts, pauses and joins the background threads, none of which may die of an interrupt or a lack of memory. */
public final class Threads {
    private static final long MEMORY_PAUSE_NANOS = 20_000_000;

    /** Even compiled, so many calls take more stack than a commit does uncompiled. */
    private static final int PROBED_CALLS = 256;

    private Threads() {}

    /**
     * Overflows the stack now if a commit might. A caller's thread applies and syncs its commit, and those of others, and
     * an overflow halfway would stop all writes.
     */
    public static void requireStack() {
        descend(PROBED_CALLS);
    }

    private static void descend(int calls) {
        if (calls > 0) {
            descend(calls - 1);
        }
    }

    /** Pauses a background thread that has run out of memory, so that whoever holds it can finish or fail. */
    public static void awaitMemory() {
        // A pending interrupt would end every pause at once, and only closing stops these threads.
        Thread.interrupted();
        LockSupport.parkNanos(MEMORY_PAUSE_NANOS);
    }

    /** A background thread. Making it here also loads this class while there is still memory for that. */
    public static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        // Linking a call can allocate too, so those of awaitMemory are made once now.
        LockSupport.parkNanos(0);
        return thread;
    }

    /** Waits for a thread to end even if interrupted, and keeps the interrupt for the caller. */
    public static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive() && !thread.equals(Thread.currentThread())) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
