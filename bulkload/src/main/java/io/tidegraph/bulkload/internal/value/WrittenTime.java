package io.tidegraph.bulkload.internal.value;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A date, with the time of day and the offset from UTC where the text gives them.
 *
 * @param shortYear whether the year had two digits, which stand for 1970 to 2069
 */
public record WrittenTime(
        LocalDate date, @Nullable LocalTime clock, @Nullable ZoneOffset offset, boolean shortYear) {

    /** The moment, or null if the text is none. Without an order, it must mean the same under each that fits it. */
    public static @Nullable WrittenTime parse(String text, @Nullable DateOrder order) {
        WrittenTime common = IsoTimes.parse(text);
        return common != null ? common : scan(text, order);
    }

    private static @Nullable WrittenTime scan(String text, @Nullable DateOrder order) {
        if (order != null || startsWithYear(text)) {
            return new TimeScanner(text, order == null ? DateOrder.YMD : order).read();
        }
        WrittenTime agreed = null;
        for (DateOrder candidate : DateOrder.values()) {
            WrittenTime moment = scan(text, candidate);
            if (moment != null && agreed != null && !moment.equals(agreed)) {
                return null;
            }
            agreed = moment == null ? agreed : moment;
        }
        return agreed;
    }

    static boolean startsWithYear(String text) {
        for (int i = 0; i < 4; i++) {
            if (i == text.length() || text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }

    /** Reads a text by a pattern; null if it does not match or gives no whole date. */
    static @Nullable WrittenTime parse(String text, DateTimeFormatter pattern, Form form) {
        try {
            TemporalAccessor parsed = pattern.parse(text);
            LocalDate date = parsed.query(TemporalQueries.localDate());
            LocalTime clock = parsed.query(TemporalQueries.localTime());
            // An hour of 1 to 12 without AM or PM resolves to no time at all, which must not pass for midnight.
            if (date == null || (clock == null && parsed.isSupported(ChronoField.HOUR_OF_AMPM))) {
                return null;
            }
            ZoneOffset offset = parsed.query(TemporalQueries.offset());
            ZoneId zone = parsed.query(TemporalQueries.zoneId());
            WrittenTime moment = new WrittenTime(date, clock, offset, false);
            if (offset != null || zone == null) {
                return moment;
            }
            offset = moment.offsetIn(zone, form.overlap());
            return offset == null ? null : new WrittenTime(date, clock, offset, false);
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** The instant; null if the zone's clocks skip this time, or show it twice and {@code overlap} is not given. */
    @Nullable
    Instant toInstant(ZoneId zone, Form.@Nullable Overlap overlap) {
        if (clock == null && offset == null) {
            return date.atStartOfDay(zone).toInstant();
        }
        ZoneOffset known = offset != null ? offset : offsetIn(zone, overlap);
        LocalTime time = clock == null ? LocalTime.MIDNIGHT : clock;
        return known == null
                ? null
                : Instant.ofEpochSecond(date.toEpochSecond(time, known), time.get(ChronoField.MICRO_OF_SECOND) * 1000L);
    }

    private @Nullable ZoneOffset offsetIn(ZoneId zone, Form.@Nullable Overlap overlap) {
        if (zone instanceof ZoneOffset fixed) {
            return fixed;
        }
        List<ZoneOffset> offsets =
                zone.getRules().getValidOffsets(date.atTime(clock == null ? LocalTime.MIDNIGHT : clock));
        if (offsets.isEmpty() || (offsets.size() > 1 && overlap == null)) {
            return null;
        }
        return offsets.get(overlap == Form.Overlap.LATER ? offsets.size() - 1 : 0);
    }
}
