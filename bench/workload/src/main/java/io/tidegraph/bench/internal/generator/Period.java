package io.tidegraph.bench.internal.generator;

import java.time.Duration;
import java.time.Instant;

/** The simulated years, in epoch milliseconds. */
final class Period {
    static final long MINUTE = Duration.ofMinutes(1).toMillis();
    static final long DAY = Duration.ofDays(1).toMillis();
    static final long START = Instant.parse("2020-01-01T00:00:00Z").toEpochMilli();
    static final long END = Instant.parse("2023-01-01T00:00:00Z").toEpochMilli();

    /** What happens from here on is an update, and not part of the snapshot. */
    static final long SPLIT = START + (END - START) / 100 * 97;

    private Period() {}
}
