package io.tidegraph.queries.language.internal.ast;

import io.tidegraph.Meter;
import org.jspecify.annotations.Nullable;

/** Holds the reading, checking or planning of one statement to a budget. */
public final class PlanningMeter {
    /**
     * A statement of ordinary length that takes ordinary work is not metered. It is then prepared, and kept, even under a
     * budget that a cold JVM would pass.
     */
    private static final int ORDINARY_CHARS = 10_000;

    private static final int ORDINARY_STEPS = 100_000;
    private static final int ORDINARY_BYTES = 2 << 20;

    private final @Nullable Meter meter;
    private final boolean ordinary;
    private long steps;
    private long askedBytes;
    private long reservedBytes;

    /** Without a meter there is no limit. */
    public PlanningMeter(@Nullable Meter meter, Position statement) {
        this.meter = meter;
        ordinary = statement.end() - statement.start() <= ORDINARY_CHARS;
    }

    public static PlanningMeter unlimited() {
        return new PlanningMeter(null, Position.whole(""));
    }

    public void tick() {
        if (meter != null && (!ordinary || ++steps > ORDINARY_STEPS)) {
            meter.tick();
        }
    }

    public void reserve(long bytes) {
        askedBytes += bytes;
        if (meter != null && (!ordinary || askedBytes > ORDINARY_BYTES)) {
            meter.reserve(bytes);
            reservedBytes += bytes;
        }
    }

    /** Gives back all that was reserved. */
    public void release() {
        if (meter != null && reservedBytes > 0) {
            meter.release(reservedBytes);
            reservedBytes = 0;
        }
    }
}
