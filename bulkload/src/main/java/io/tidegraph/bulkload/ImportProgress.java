package io.tidegraph.bulkload;

import java.time.Duration;
import java.util.Optional;

/**
 * How far one phase of an import has come.
 *
 * @param phase what is being done, such as {@code Reading}
 * @param unit what {@code done} and {@code total} count, such as {@code bytes}
 * @param elapsed the time since the phase began
 */
public record ImportProgress(String phase, String unit, long done, long total, Duration elapsed) {
    /** Units per second so far. */
    public double rate() {
        return elapsed.isZero() ? 0 : done * 1e9 / elapsed.toNanos();
    }

    /** The time that the phase still needs at that rate; empty until there is a rate. */
    public Optional<Duration> timeLeft() {
        double rate = rate();
        return rate == 0 ? Optional.empty() : Optional.of(Duration.ofMillis((long) ((total - done) * 1e3 / rate)));
    }
}
