package io.tidegraph.txn.internal;

import io.tidegraph.FormatTooNewException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The background thread that runs the {@link Sweeper} whenever a commit may have left it work. */
final class Janitor implements AutoCloseable {
    private static final long RETRY_SECONDS = 60;

    private final Semaphore wakeUps = new Semaphore(0);
    private @Nullable Thread thread;
    private volatile boolean closed;

    void start(WriteRunner writer) {
        thread = new Thread(() -> run(writer), "tidegraph-janitor");
        thread.setDaemon(true);
        thread.start();
    }

    void wake() {
        wakeUps.release();
    }

    @Override
    public void close() {
        closed = true;
        wake();
        if (thread != null) {
            Threads.join(thread);
        }
    }

    private void run(WriteRunner writer) {
        while (!closed) {
            try {
                wakeUps.tryAcquire(RETRY_SECONDS, TimeUnit.SECONDS);
                wakeUps.drainPermits();
                boolean more = true;
                while (more && !closed) {
                    more = writer.upkeep(Sweeper::sweep);
                }
            } catch (FormatTooNewException e) {
                // A program that may not write leaves the upkeep to one that may.
            } catch (RuntimeException | InterruptedException e) {
                Log.warn("Background upkeep failed, and will be tried again", e);
            }
        }
    }
}
