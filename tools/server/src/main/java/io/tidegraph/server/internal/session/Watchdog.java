package io.tidegraph.server.internal.session;

import io.tidegraph.Meter;
import io.tidegraph.server.internal.support.Failures;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Cancels a statement that overstays on a network thread, where it would hold up other connections. It guards them even if
 * the statement's meter is late to read the clock.
 */
public final class Watchdog implements AutoCloseable {
    private static final long ROUND_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    private final Map<Meter, Long> startNanos = new ConcurrentHashMap<>();
    private final Thread thread = new Thread(this::patrol, "tidegraph-watchdog");
    private volatile boolean closed;

    public void start() {
        thread.setDaemon(true);
        thread.start();
    }

    void watch(Meter meter) {
        startNanos.put(meter, System.nanoTime());
    }

    void forget(Meter meter) {
        startNanos.remove(meter);
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
    }

    /** This is a loop because a scheduled task ends at its first failure, and needs memory to be scheduled again. */
    private void patrol() {
        Throwable unreported = null;
        while (!closed) {
            try {
                LockSupport.parkNanos(ROUND_NANOS);
                startNanos.forEach((meter, start) -> {
                    if (System.nanoTime() - start > UserSession.QUICK_NANOS) {
                        meter.cancel();
                    }
                });
                if (unreported != null) {
                    Failures.log("A round of the watchdog failed", unreported);
                    unreported = null;
                }
            } catch (Throwable failure) {
                // Even the first call of a method can take memory, so this is left to the next round.
                unreported = failure;
            }
        }
    }
}
