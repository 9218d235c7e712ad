package io.tidegraph.queries.language.internal.value;

import io.tidegraph.CalendarDuration;
import io.tidegraph.queries.language.QueryException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/** Converts the values that a query compares with a stored timestamp, or with the span between two timestamps. */
public final class Instants {
    private static final BigDecimal MAX_MILLIS = BigDecimal.valueOf(Long.MAX_VALUE);

    private Instants() {}

    /** A number is epoch milliseconds, a string is ISO 8601, and a time without a zone is in UTC. Otherwise null. */
    public static @Nullable Instant of(@Nullable Object value) {
        if (value instanceof Instant instant) {
            return instant;
        } else if (value instanceof Long millis) {
            return Instant.ofEpochMilli(millis);
        } else if (value instanceof ZonedDateTime time) {
            return time.toInstant();
        } else if (value instanceof LocalDate date) {
            return date.atStartOfDay().toInstant(ZoneOffset.UTC);
        } else if (value instanceof LocalDateTime time) {
            return time.toInstant(ZoneOffset.UTC);
        } else if (value instanceof String text) {
            return of(TemporalText.parse(Kind.DATE_TIME, text));
        }
        Duration sinceEpoch = value instanceof Number ? span(value) : null;
        return sinceEpoch == null ? null : Instant.EPOCH.plus(sinceEpoch);
    }

    /**
     * Refuses two values that cannot be compared but look as if they could, since a null result would quietly drop
     * rows.
     */
    public static void requireReadable(@Nullable Object time, @Nullable Object other) {
        if (time instanceof Instant && other instanceof String text) {
            throw Expect.badArgument(
                    Names.quote(text) + " is compared with a timestamp, but is no time in ISO 8601 form");
        }
        if (time instanceof BigDecimal && other instanceof String) {
            throw new QueryException(QueryException.Kind.TYPE, "Cannot order a decimal and a string; use decimal()");
        }
        if (time instanceof CalendarDuration span
                && span.months() != 0
                && (other instanceof CalendarDuration || other instanceof Number)) {
            throw Expect.badArgument("Whether " + time + " is longer than " + other
                    + " depends on the month; subtract one time from the other for a span without months");
        }
        boolean dated = time instanceof LocalDate || time instanceof LocalDateTime || time instanceof ZonedDateTime;
        if (dated && of(other) != null) {
            throw new QueryException(
                    QueryException.Kind.TYPE,
                    "Cannot order " + Kind.of(time).phrase() + " and "
                            + Kind.of(other).phrase() + "; make them alike with date() or datetime()");
        }
    }

    /** A duration without months, its days having 24 hours, or a number as milliseconds. Otherwise null. */
    public static @Nullable Duration span(@Nullable Object value) {
        if (value instanceof CalendarDuration span) {
            return span.months() != 0
                    ? null
                    : Duration.ofSeconds(span.seconds(), span.nanos()).plusDays(span.days());
        }
        if (!(value instanceof Number number) || Double.isNaN(number.doubleValue())) {
            return null;
        }
        BigDecimal millis = Math.abs(number.doubleValue()) >= 0x1p63
                ? (number.doubleValue() > 0 ? MAX_MILLIS : MAX_MILLIS.negate())
                : Arithmetic.decimal(number);
        return Duration.ofMillis(millis.longValue())
                .plusNanos(millis.remainder(BigDecimal.ONE).movePointRight(6).longValue());
    }
}
