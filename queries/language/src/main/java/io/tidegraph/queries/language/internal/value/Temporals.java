package io.tidegraph.queries.language.internal.value;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalField;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes dates and times, truncates them and takes them apart. Where no zone is given, it is UTC. */
public final class Temporals {
    /** In the order in which they are applied. */
    private static final List<String> DATE_FIELDS =
            List.of("year", "quarter", "month", "week", "ordinalday", "dayofquarter", "dayofweek", "day");

    private static final List<String> TIME_FIELDS =
            List.of("hour", "minute", "second", "millisecond", "microsecond", "nanosecond");
    private static final List<String> OTHER_FIELDS =
            List.of("date", "time", "datetime", "timezone", "epochseconds", "epochmillis");

    private Temporals() {}

    public static Object now(Kind kind, Instant now, @Nullable Object zone) {
        return TemporalParts.of(now.atZone(zone == null ? ZoneOffset.UTC : zone(zone)))
                .as(kind);
    }

    /** A value of this kind from a string, a map of fields or another temporal value. */
    public static Object of(Kind kind, Object source, Instant now) {
        if (source instanceof String text) {
            Object parsed = TemporalText.parse(kind, text);
            if (parsed == null) {
                throw Expect.badArgument(Names.quote(text) + " is not " + kind.phrase() + " in ISO 8601 form");
            }
            return parsed;
        } else if (source instanceof Map<?, ?> map) {
            Map<String, Object> fields = fields(map);
            return fields.keySet().equals(Set.of("timezone"))
                    ? now(kind, now, fields.get("timezone"))
                    : build(kind, fields);
        }
        return TemporalParts.of(source).as(kind);
    }

    public static Object truncate(Kind kind, String unit, Object source, Map<?, ?> changes) {
        TemporalParts moment = TemporalParts.of(source);
        Map<String, Object> fields = fields(changes);
        String name = unit.toLowerCase(Locale.ROOT);
        LocalDate date = moment.date();
        LocalTime time = LocalTime.MIDNIGHT;
        if (TIME_FIELDS.contains(name)) {
            time = (moment.time() == null ? time : moment.time())
                    .truncatedTo(field(name).getBaseUnit());
        } else if (!name.equals("day")) {
            date = startOf(name, moment.requireDate());
        }
        ZoneId zone = fields.containsKey("timezone") ? zone(fields.get("timezone")) : moment.zone();
        ZoneOffset offset = fields.containsKey("timezone") ? null : moment.offset();
        return new TemporalParts(
                        date == null ? null : withFields(date, fields),
                        withFields(time, fields, time.getLong(ChronoField.NANO_OF_SECOND)),
                        zone,
                        offset)
                .as(kind);
    }

    public static Object field(Object value, String name) {
        Temporal time = value instanceof Instant instant ? instant.atZone(ZoneOffset.UTC) : (Temporal) value;
        String key = name.toLowerCase(Locale.ROOT);
        try {
            return switch (key) {
                case "timezone" -> ZoneId.from(time).getId();
                case "offset" -> ZoneOffset.from(time).getId();
                case "offsetminutes" -> time.getLong(ChronoField.OFFSET_SECONDS) / 60;
                case "epochmillis" -> Instant.from(time).toEpochMilli();
                default -> time.getLong(field(key));
            };
        } catch (DateTimeException lacking) {
            throw Expect.badArgument(
                    "There is no " + Names.quote(name) + " in " + Kind.of(value).phrase());
        }
    }

    private static TemporalField field(String name) {
        return switch (name) {
            case "year" -> ChronoField.YEAR;
            case "quarter" -> IsoFields.QUARTER_OF_YEAR;
            case "month" -> ChronoField.MONTH_OF_YEAR;
            case "week" -> IsoFields.WEEK_OF_WEEK_BASED_YEAR;
            case "weekyear" -> IsoFields.WEEK_BASED_YEAR;
            case "day" -> ChronoField.DAY_OF_MONTH;
            case "ordinalday", "dayofyear" -> ChronoField.DAY_OF_YEAR;
            case "dayofweek", "weekday" -> ChronoField.DAY_OF_WEEK;
            case "dayofquarter", "quarterday" -> IsoFields.DAY_OF_QUARTER;
            case "hour" -> ChronoField.HOUR_OF_DAY;
            case "minute" -> ChronoField.MINUTE_OF_HOUR;
            case "second" -> ChronoField.SECOND_OF_MINUTE;
            case "millisecond" -> ChronoField.MILLI_OF_SECOND;
            case "microsecond" -> ChronoField.MICRO_OF_SECOND;
            case "nanosecond" -> ChronoField.NANO_OF_SECOND;
            case "offsetseconds" -> ChronoField.OFFSET_SECONDS;
            case "epochseconds" -> ChronoField.INSTANT_SECONDS;
            default -> throw new DateTimeException("Unknown field " + name);
        };
    }

    private static Map<String, Object> fields(Map<?, ?> map) {
        Map<String, Object> fields = new HashMap<>();
        map.forEach((key, value) -> {
            String name = key.toString().toLowerCase(Locale.ROOT);
            if (!DATE_FIELDS.contains(name) && !TIME_FIELDS.contains(name) && !OTHER_FIELDS.contains(name)) {
                throw Expect.badArgument("A date or time has no field " + Names.quote(key.toString()));
            }
            if (value == null) {
                throw Expect.badArgument("The field " + Names.quote(key.toString()) + " cannot be null");
            }
            fields.put(name, value);
        });
        return fields;
    }

    private static Object build(Kind kind, Map<String, Object> fields) {
        Object whole = fields.get("datetime");
        if (fields.containsKey("epochmillis")) {
            Object millis = fields.get("epochmillis");
            whole = millis instanceof Instant ? millis : Instant.ofEpochMilli(Expect.integer(millis));
        } else if (fields.containsKey("epochseconds")) {
            whole = Instant.ofEpochSecond(Expect.integer(fields.get("epochseconds")));
        }
        Object dateSource = fields.getOrDefault("date", whole);
        Object timeSource = fields.getOrDefault("time", whole);
        LocalDate date = null;
        if (dateSource != null) {
            date = withFields(TemporalParts.of(dateSource).requireDate(), fields);
        } else if (fields.containsKey("year")) {
            LocalDate monday = LocalDate.of(2001, 1, 1);
            date = withFields(monday, fields);
        }
        TemporalParts clock = timeSource == null
                ? new TemporalParts(null, LocalTime.MIDNIGHT, null, null)
                : TemporalParts.of(timeSource);
        LocalTime time = withFields(clock.requireTime(), fields, 0);
        ZoneId zone = fields.containsKey("timezone") ? zone(fields.get("timezone")) : null;
        if (clock.zone() == null) {
            return new TemporalParts(date, time, zone, null).as(kind);
        }
        Temporal value = new TemporalParts(date, time, clock.zone(), clock.offset()).as(kind);
        if (zone != null && value instanceof ZonedDateTime zoned) {
            return zoned.withZoneSameInstant(zone);
        }
        return zone != null && value instanceof OffsetTime offset
                ? offset.withOffsetSameInstant(TemporalParts.offsetNow(zone))
                : value;
    }

    private static LocalDate withFields(LocalDate base, Map<String, Object> fields) {
        LocalDate date = base;
        for (String name : DATE_FIELDS) {
            if (fields.containsKey(name)) {
                boolean ofWeeks = name.equals("year") && fields.containsKey("week");
                date = date.with(ofWeeks ? IsoFields.WEEK_BASED_YEAR : field(name), Expect.integer(fields.get(name)));
            }
        }
        return date;
    }

    /** Milliseconds, microseconds and nanoseconds add up, on top of {@code keptNanos}. */
    private static LocalTime withFields(LocalTime base, Map<String, Object> fields, long keptNanos) {
        LocalTime time = base;
        long nanos = keptNanos;
        for (String name : TIME_FIELDS) {
            if (fields.containsKey(name)) {
                TemporalField field = field(name);
                long value = field.range().checkValidValue(Expect.integer(fields.get(name)), field);
                if (field.getRangeUnit() == ChronoUnit.SECONDS) {
                    nanos += value * field.getBaseUnit().getDuration().toNanos();
                    time = time.with(ChronoField.NANO_OF_SECOND, nanos);
                } else {
                    time = time.with(field, value);
                }
            }
        }
        return time;
    }

    private static LocalDate startOf(String unit, LocalDate date) {
        return switch (unit) {
            case "millennium" -> LocalDate.of(Math.floorDiv(date.getYear(), 1000) * 1000, 1, 1);
            case "century" -> LocalDate.of(Math.floorDiv(date.getYear(), 100) * 100, 1, 1);
            case "decade" -> LocalDate.of(Math.floorDiv(date.getYear(), 10) * 10, 1, 1);
            case "year" -> date.withDayOfYear(1);
            case "weekyear" -> date.with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, 1).with(ChronoField.DAY_OF_WEEK, 1);
            case "quarter" -> date.with(IsoFields.DAY_OF_QUARTER, 1);
            case "month" -> date.withDayOfMonth(1);
            case "week" -> date.with(ChronoField.DAY_OF_WEEK, 1);
            default -> throw Expect.badArgument("Cannot truncate to the unit " + Names.quote(unit));
        };
    }

    private static ZoneId zone(@Nullable Object name) {
        return ZoneId.of(Expect.string(name).replace(' ', '_'));
    }
}
