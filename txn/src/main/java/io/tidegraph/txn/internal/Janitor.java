package io.tidegraph.txn.internal;

import io.tidegraph.EdgeType;
import io.tidegraph.FormatTooNewException;
import io.tidegraph.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The background thread that runs the {@link Sweeper} when a commit may have left it work, and expires edges. */
final class Janitor implements AutoCloseable {
    private static final long PERIOD_SECONDS = 60;
    /** Expiry reads all blocks, so it rests this many times as long as it worked. */
    private static final int REST_FACTOR = 20;

    private final Semaphore wakeUps = new Semaphore(0);
    private @Nullable Thread thread;
    private volatile boolean closed;
    private long nextExpiryNanos = System.nanoTime();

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
                wakeUps.tryAcquire(PERIOD_SECONDS, TimeUnit.SECONDS);
                wakeUps.drainPermits();
                boolean more = true;
                while (more && !closed) {
                    more = writer.upkeep(Sweeper::sweep);
                }
                if (!closed && System.nanoTime() - nextExpiryNanos >= 0) {
                    expire(writer);
                }
            } catch (FormatTooNewException e) {
                // A program that may not write leaves the upkeep to one that may.
            } catch (Exception | Error e) {
                Log.warn("Background upkeep failed, and will be tried again", e);
            }
        }
    }

    private void expire(WriteRunner writer) {
        long startNanos = System.nanoTime();
        Instant now = Instant.now();
        for (EdgeType type : writer.upkeep(tx -> tx.schema().edgeTypes())) {
            Duration age = type.timeToLive().orElse(null);
            if (age != null && age.compareTo(Duration.between(Instant.MIN, now)) < 0) {
                expire(writer, type, now.minus(age));
                nextExpiryNanos = System.nanoTime() + REST_FACTOR * (System.nanoTime() - startNanos);
            }
        }
    }

    private void expire(WriteRunner writer, EdgeType type, Instant before) {
        try {
            new Purge(writer, type, Window.before(before))
                    .runWhile(current -> !closed && current.timeToLive().equals(type.timeToLive()));
        } catch (RuntimeException e) {
            Log.warn("Old edges of type " + type.name() + " could not expire, which will be tried again", e);
        }
    }
}
