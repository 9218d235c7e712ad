package io.tidegraph.queries.language.internal.value;

import io.tidegraph.CalendarDuration;
import io.tidegraph.Meter;
import it.unimi.dsi.fastutil.HashCommon;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Ways to hash values so that equal ones get the same hash. Equality is not transitive: a timestamp equals both a number
 * and a string, and a float several decimals. So the more kinds two values hold, the more a hash must blur.
 */
public enum Likeness {
    /** For values that hold no float, timestamp or duration. */
    EXACT,
    /** For values that hold floats. Every number is hashed as one. */
    FLOATS,
    /** For values that hold timestamps or durations. Whatever can equal one is hashed as its milliseconds. */
    TIMES,
    /** For values that hold a null. Comparing them can give null, which no hash finds. */
    NONE;

    private static final int SPREAD = 0x9E3779B1;
    private static final double MAX_MILLIS = 9e18;

    /** The most exact way that suits a value. Two values are hashed in the {@linkplain #and later} of their ways. */
    public static Likeness of(@Nullable Object value, Meter meter) {
        meter.tick();
        if (value == null) {
            return NONE;
        } else if (value instanceof String || value instanceof Long || value instanceof Node) {
            return EXACT;
        } else if (value instanceof Double) {
            return FLOATS;
        } else if (value instanceof Instant || value instanceof CalendarDuration) {
            return TIMES;
        }
        Likeness all = EXACT;
        for (Object part :
                value instanceof List<?> list ? list : value instanceof Map<?, ?> map ? map.values() : List.of()) {
            all = all.and(of(part, meter));
        }
        return all;
    }

    public Likeness and(Likeness other) {
        return compareTo(other) >= 0 ? this : other;
    }

    public int hash(@Nullable Object value, Meter meter) {
        meter.tick();
        if (this == TIMES) {
            Duration span = sinceEpoch(value);
            if (span != null) {
                double millis = Math.abs(span.getSeconds()) > MAX_MILLIS / 1000
                        ? Math.signum((double) span.getSeconds()) * MAX_MILLIS
                        : (double) span.toMillis();
                return Double.hashCode(Math.max(-MAX_MILLIS, Math.min(MAX_MILLIS, millis)))
                        + span.getNano() % 1_000_000;
            }
        }
        if (value instanceof String || value instanceof Node) {
            return value.hashCode();
        } else if (value instanceof Number number && this != EXACT) {
            // Adding zero turns -0.0 into 0.0.
            return Double.hashCode(number.doubleValue() + 0.0);
        } else if (value instanceof List<?> list) {
            int hash = 1;
            for (Object element : list) {
                hash = hash * SPREAD + hash(element, meter);
            }
            return hash;
        } else if (value instanceof Map<?, ?> map) {
            int hash = 0;
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                hash += HashCommon.mix(entry.getKey().hashCode() * SPREAD + hash(entry.getValue(), meter));
            }
            return hash;
        }
        return Objects.hashCode(Comparison.key(value));
    }

    private static @Nullable Duration sinceEpoch(@Nullable Object value) {
        try {
            Instant time = value instanceof CalendarDuration ? null : Instants.of(value);
            return time == null ? Instants.span(value) : Duration.ofSeconds(time.getEpochSecond(), time.getNano());
        } catch (ArithmeticException longerThanAnyNumber) {
            return null;
        }
    }
}
