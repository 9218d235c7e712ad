package io.tidegraph.bulkload.internal.job;

import java.time.Duration;
import java.util.function.Consumer;

/** Counts the work of one phase, and tells the listener at its start, at its end and a few times a second. */
public final class Phase {
    private static final long NANOS_BETWEEN_REPORTS = 200_000_000;
    private static final long UNITS_BETWEEN_CLOCK_READS = 4096;

    private final String name;
    private final String unit;
    private final long total;
    private final Consumer<Progress> listener;
    private final long started = System.nanoTime();
    private long reported;
    private long done;
    private long checked;

    /** How far a phase had come at one moment. */
    public record Progress(String phase, String unit, long done, long total, Duration elapsed) {}

    Phase(String name, String unit, long total, Consumer<Progress> listener) {
        this.name = name;
        this.unit = unit;
        this.total = total;
        this.listener = listener;
        report();
    }

    public void advance(long units) {
        done += units;
        if (done - checked >= UNITS_BETWEEN_CLOCK_READS) {
            checked = done;
            if (System.nanoTime() - reported >= NANOS_BETWEEN_REPORTS) {
                report();
            }
        }
    }

    public void finish() {
        done = total;
        report();
    }

    private void report() {
        reported = System.nanoTime();
        listener.accept(new Progress(name, unit, Math.min(done, total), total, Duration.ofNanos(reported - started)));
    }
}
