package io.tidegraph.queries.language.internal.value;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and writes the ISO 8601 forms of dates and times. */
final class TemporalText {
    private static final String DATE = "(?<year>\\d{4}|[-+]\\d{4,9}(?=-|T|$))(?:-?(?:(?<ordinal>\\d{3})"
            + "|(?<month>\\d\\d)(?:-?(?<day>\\d\\d))?|W(?<week>\\d\\d)(?:-?(?<weekday>\\d))?"
            + "|Q(?<quarter>\\d)(?:-?(?<quarterday>\\d\\d))?)|-(?<shortMonth>\\d\\d?)-(?<shortDay>\\d\\d?))?";
    private static final String TIME =
            "(?<hour>\\d\\d)(?::?(?<minute>\\d\\d)(?::?(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?)?"
                    + "(?<offset>Z|[-+]\\d\\d(?::?\\d\\d){0,2})?(?:\\[(?<zone>[^]]+)])?";
    private static final Pattern DATED = Pattern.compile(DATE + "(?:[T ]" + TIME + ")?");
    private static final Pattern UNDATED = Pattern.compile("T?" + TIME);

    private TemporalText() {}

    /** Always gives the seconds, which Java's {@code toString} leaves out of a whole minute. */
    static String format(Temporal value) {
        Temporal shown = value instanceof Instant instant ? instant.atZone(ZoneOffset.UTC) : value;
        return switch (Kind.of(shown)) {
            case DATE_TIME, LOCAL_DATE_TIME -> DateTimeFormatter.ISO_DATE_TIME.format(shown);
            case TIME, LOCAL_TIME -> DateTimeFormatter.ISO_TIME.format(shown);
            default -> shown.toString();
        };
    }

    /** Null if the text is no such value. */
    static @Nullable Temporal parse(Kind kind, String text) {
        boolean dated = kind != Kind.TIME && kind != Kind.LOCAL_TIME;
        Matcher parts = (dated ? DATED : UNDATED).matcher(text);
        if (!parts.matches()) {
            return null;
        }
        try {
            String fraction = parts.group("fraction") == null ? "" : parts.group("fraction");
            LocalTime time = LocalTime.of(
                    number(parts, "hour", 0),
                    number(parts, "minute", 0),
                    number(parts, "second", 0),
                    Integer.parseInt(fraction + "0".repeat(9 - fraction.length())));
            ZoneOffset offset = parts.group("offset") == null ? null : ZoneOffset.of(parts.group("offset"));
            ZoneId zone = parts.group("zone") == null ? offset : ZoneId.of(parts.group("zone"));
            Temporal value = new TemporalParts(dated ? date(parts) : null, time, zone, offset).as(kind);
            return offset != null
                            && value instanceof ZonedDateTime zoned
                            && !zoned.getOffset().equals(offset)
                    ? null
                    : value;
        } catch (DateTimeException impossible) {
            return null;
        }
    }

    private static LocalDate date(Matcher parts) {
        int year = number(parts, "year", 0);
        if (parts.group("ordinal") != null) {
            return LocalDate.ofYearDay(year, number(parts, "ordinal", 1));
        } else if (parts.group("week") != null) {
            return LocalDate.of(year, 1, 4)
                    .with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, number(parts, "week", 1))
                    .with(ChronoField.DAY_OF_WEEK, number(parts, "weekday", 1));
        } else if (parts.group("quarter") != null) {
            return LocalDate.of(year, 1, 1)
                    .with(IsoFields.QUARTER_OF_YEAR, number(parts, "quarter", 1))
                    .with(IsoFields.DAY_OF_QUARTER, number(parts, "quarterday", 1));
        }
        return LocalDate.of(
                year,
                number(parts, "month", number(parts, "shortMonth", 1)),
                number(parts, "day", number(parts, "shortDay", 1)));
    }

    private static int number(Matcher parts, String group, int absent) {
        return parts.group(group) == null ? absent : Integer.parseInt(parts.group(group));
    }
}
