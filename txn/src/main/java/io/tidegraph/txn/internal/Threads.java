package io.tidegraph.txn.internal;

final class Threads {
    private Threads() {}

    /** Waits for a thread to end even if interrupted, and keeps the interrupt for the caller. */
    static void join(Thread thread) {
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
