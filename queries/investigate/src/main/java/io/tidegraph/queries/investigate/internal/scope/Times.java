package io.tidegraph.queries.investigate.internal.scope;

import io.tidegraph.CalendarDuration;
import io.tidegraph.TimeAxis;
import io.tidegraph.ValueType;
import io.tidegraph.Window;
import io.tidegraph.internal.DurationText;
import io.tidegraph.queries.investigate.Option;
import io.tidegraph.queries.language.internal.value.Instants;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the times and spans of options into the ticks of one axis. */
public final class Times {
    /** A span that has no limit. */
    public static final long ANY_SPAN = Long.MAX_VALUE;

    private static final Pattern INTEGER = Pattern.compile("-?\\d+");
    private static final Pattern WITH_OFFSET = Pattern.compile(".*T.*[Z+-].*");

    private Times() {}

    /** Saturates. An unlimited span reaches the end of time from anywhere. */
    public static long plus(long time, long span) {
        return span == ANY_SPAN || time > Long.MAX_VALUE - span ? Long.MAX_VALUE : time + span;
    }

    public static long minus(long time, long span) {
        return span == ANY_SPAN || time < Long.MIN_VALUE + span ? Long.MIN_VALUE : time - span;
    }

    /** The first tick that lies more than {@code span} after {@code time}. */
    public static long beyond(long time, long span) {
        return plus(plus(time, span), 1);
    }

    /** A whole number, or text that is one; else null. */
    public static @Nullable Long integer(Object value) {
        String text = value.toString();
        if (!INTEGER.matcher(text).matches()) {
            return null;
        }
        BigInteger whole = new BigInteger(text);
        return whole.bitLength() < Long.SIZE ? whole.longValue() : null;
    }

    /** The first tick at or after an option's time. */
    static long tick(Settings settings, Option option, TimeAxis axis, long fallback) {
        Object value = settings.get(option);
        if (value == null) {
            return fallback;
        }
        Long whole = integer(value);
        if (whole != null && countsSteps(axis)) {
            return settings.note(option, whole);
        } else if (axis.unit().isEmpty()) {
            throw Settings.wrong(option, "a bare integer, as the times of these edges are", value);
        }
        Instant instant = whole == null ? instant(value) : null;
        if (instant == null) {
            throw Settings.wrong(option, "a time such as 2024-03-01 or 2024-03-01T12:00:00+01:00", value);
        }
        return axis.from(Window.since(settings.note(option, instant)));
    }

    /** The whole ticks in an option's span. */
    public static long span(Settings settings, Option option, TimeAxis axis) {
        Object value = settings.get(option);
        if (value == null) {
            return ANY_SPAN;
        }
        Long whole = integer(value);
        if (whole != null && (whole == 0 || (whole > 0 && countsSteps(axis)))) {
            return settings.note(option, whole);
        } else if (axis.unit().isEmpty()) {
            throw Settings.wrong(option, "a bare integer from 0, as the times of these edges have no unit", value);
        }
        Duration span = whole == null ? duration(value) : null;
        if (span == null || span.isNegative()) {
            throw Settings.wrong(option, "a duration such as 90s, 30m, 12h or 7d", value);
        }
        settings.note(option, value.toString());
        return axis.ticksIn(span);
    }

    /** Whether times and spans may be bare integers. */
    public static boolean countsSteps(TimeAxis axis) {
        return axis.valueType().equals(Optional.of(ValueType.INTEGER));
    }

    private static @Nullable Instant instant(Object value) {
        if (value instanceof Number) {
            return null;
        } else if (!(value instanceof String || value instanceof OffsetDateTime)) {
            return Instants.of(value);
        }
        String text = value.toString().strip().replace(' ', 'T').toUpperCase(Locale.ROOT);
        try {
            if (WITH_OFFSET.matcher(text).matches()) {
                return OffsetDateTime.parse(text).toInstant();
            }
            return Instants.of(text.contains("T") ? LocalDateTime.parse(text) : LocalDate.parse(text));
        } catch (DateTimeException malformed) {
            return null;
        }
    }

    /** A duration, or text that is one; else null. */
    public static @Nullable Duration duration(Object value) {
        if (value instanceof CalendarDuration) {
            return Instants.span(value);
        }
        return DurationText.parse(value.toString()).orElse(null);
    }
}
