package io.tidegraph.bulkload.internal.job;

import io.tidegraph.bulkload.ImportProgress;
import java.time.Duration;
import java.util.Optional;

public record PhaseProgress(String phase, String unit, long done, long total, Duration elapsed)
        implements ImportProgress {
    @Override
    public double rate() {
        return elapsed.isZero() ? 0 : done * 1e9 / elapsed.toNanos();
    }

    @Override
    public Optional<Duration> timeLeft() {
        double rate = rate();
        return rate == 0 ? Optional.empty() : Optional.of(Duration.ofMillis((long) ((total - done) * 1e3 / rate)));
    }
}
