package io.tidegraph.queries.language.internal.value;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalQueries;
import org.jspecify.annotations.Nullable;

/** The parts that a temporal value has, of a date, a time of day and a zone. */
record TemporalParts(
        @Nullable LocalDate date,
        @Nullable LocalTime time,
        @Nullable ZoneId zone,
        @Nullable ZoneOffset offset) {
    static TemporalParts of(@Nullable Object value) {
        if (value instanceof Instant instant) {
            return of(instant.atZone(ZoneOffset.UTC));
        } else if (value instanceof Temporal temporal) {
            return new TemporalParts(
                    temporal.query(TemporalQueries.localDate()),
                    temporal.query(TemporalQueries.localTime()),
                    temporal.query(TemporalQueries.zone()),
                    temporal.query(TemporalQueries.offset()));
        }
        throw Expect.wrong("a date or a time", value);
    }

    LocalDate requireDate() {
        if (date == null) {
            throw Expect.badArgument("A date is needed, but this value has none");
        }
        return date;
    }

    LocalTime requireTime() {
        if (time == null) {
            throw Expect.badArgument("A time of day is needed, but this value has none");
        }
        return time;
    }

    /** A missing date or zone is the other's, and a missing time is midnight. */
    ZonedDateTime completedBy(TemporalParts other) {
        LocalDate day = date != null ? date : other.date != null ? other.date : LocalDate.EPOCH;
        ZoneId place = zone != null ? zone : other.zone != null ? other.zone : ZoneOffset.UTC;
        return ZonedDateTime.ofLocal(day.atTime(time == null ? LocalTime.MIDNIGHT : time), place, offset);
    }

    Temporal as(Kind kind) {
        LocalTime clock = time == null ? LocalTime.MIDNIGHT : time;
        return switch (kind) {
            case DATE -> requireDate();
            case LOCAL_TIME -> requireTime();
            case TIME -> requireTime().atOffset(offset != null ? offset : offsetNow(zone));
            case LOCAL_DATE_TIME -> requireDate().atTime(clock);
            default -> ZonedDateTime.ofLocal(requireDate().atTime(clock), zone == null ? ZoneOffset.UTC : zone, offset);
        };
    }

    static ZoneOffset offsetNow(@Nullable ZoneId zone) {
        return zone == null ? ZoneOffset.UTC : zone.getRules().getOffset(Instant.now());
    }
}
