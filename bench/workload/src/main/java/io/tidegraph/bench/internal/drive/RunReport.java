package io.tidegraph.bench.internal.drive;

import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.queries.finbench.Outcome;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a run did after its warm-up.
 *
 * @param rate the updates per second that were asked for
 * @param sustainedRate the part of that rate which was kept up with
 * @param compression real time over simulated time, as LDBC's {@code time_compression_ratio}
 * @param elapsed from the end of the warm-up until the last operation ended
 * @param shareOnTime of the updates and complex reads, those that ended within a second of their due time
 * @param ranOut whether the stream ended before the run did
 * @param appended the bulk append, if there was one
 */
public record RunReport(
        double rate,
        double sustainedRate,
        double compression,
        Duration elapsed,
        double shareOnTime,
        long conflicts,
        boolean ranOut,
        Map<Outcome, Long> outcomes,
        List<Latency> latencies,
        Optional<Appended> appended) {
    static final double REQUIRED_ON_TIME = 0.95;

    /** One operation's times from due to done, in nanoseconds. */
    public record Latency(Operation operation, long count, long mean, long p50, long p95, long p99, long max) {}

    /** The rows that a bulk append loaded, and its time. */
    public record Appended(long rows, Duration elapsed) {}

    public boolean passed() {
        return shareOnTime >= REQUIRED_ON_TIME;
    }

    public long operations() {
        return latencies.stream().mapToLong(Latency::count).sum();
    }

    public long updates() {
        return outcomes.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Operations per second. */
    public double throughput() {
        return (double) operations() * 1e9 / (double) Math.max(1, elapsed.toNanos());
    }
}
