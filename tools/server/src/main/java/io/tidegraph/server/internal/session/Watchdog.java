package io.tidegraph.server.internal.session;

import io.netty.util.concurrent.DefaultThreadFactory;
import io.tidegraph.Meter;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * Cancels a statement that overstays on a network thread. Its budget alone could be late, since a meter reads the clock
 * only every few thousand steps, and a step can be long.
 */
public final class Watchdog implements AutoCloseable {
    private static final long ROUND_MILLIS = 50;

    private final Map<Meter, Long> startNanos = new ConcurrentHashMap<>();
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("tidegraph-watchdog", true));

    @SuppressWarnings("FutureReturnValueIgnored") // A round cannot fail.
    public void start() {
        timer.scheduleWithFixedDelay(this::cancelOverdue, ROUND_MILLIS, ROUND_MILLIS, TimeUnit.MILLISECONDS);
    }

    void watch(Meter meter) {
        startNanos.put(meter, System.nanoTime());
    }

    void forget(Meter meter) {
        startNanos.remove(meter);
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }

    private void cancelOverdue() {
        startNanos.forEach((meter, start) -> {
            if (System.nanoTime() - start > Session.QUICK_NANOS) {
                meter.cancel();
            }
        });
    }
}
