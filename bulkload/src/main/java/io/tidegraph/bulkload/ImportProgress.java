package io.tidegraph.bulkload;

import java.time.Duration;
import java.util.Optional;

/** How far one phase of an import has come. Immutable. */
public interface ImportProgress {
    /** What is being done, such as {@code Reading}. The words are for display, and may change. */
    String phase();

    /** What {@link #done} and {@link #total} count, such as {@code bytes}. */
    String unit();

    /** How much of the phase is done, at most {@link #total}. */
    long done();

    /** How much the phase has to do. */
    long total();

    /** The time since the phase began. */
    Duration elapsed();

    /** Units per second so far. */
    double rate();

    /** The time that the phase still needs at that rate; empty until there is a rate. */
    Optional<Duration> timeLeft();
}
