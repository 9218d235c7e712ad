package io.tidegraph.bench.internal.payments;

import java.io.Serializable;
import java.time.Duration;
import java.util.function.LongConsumer;
import org.HdrHistogram.Histogram;

/** Calls that ended within a span of time, and how long each took, in nanoseconds. */
public record Timed(long nanos, Histogram latencies) implements Serializable {
    static final int DIGITS = 3;

    public double perSecond() {
        return (double) latencies.getTotalCount() * 1e9 / (double) nanos;
    }

    public Timed plus(Timed other) {
        Histogram both = new Histogram(DIGITS);
        both.add(latencies);
        both.add(other.latencies);
        return new Timed(nanos + other.nanos, both);
    }

    /** Makes one call after the other, at least one, until the time is up. Each is given its number. */
    static Timed repeat(Duration length, LongConsumer call) {
        Histogram latencies = new Histogram(DIGITS);
        long nanos = length.toNanos();
        long started = System.nanoTime();
        long now = started;
        long number = 0;
        do {
            long before = now;
            call.accept(number++);
            now = System.nanoTime();
            latencies.recordValue(now - before);
        } while (now - started < nanos);
        return new Timed(now - started, latencies);
    }
}
