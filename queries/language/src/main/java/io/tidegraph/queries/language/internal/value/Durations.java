package io.tidegraph.queries.language.internal.value;

import io.tidegraph.CalendarDuration;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes durations, takes them apart, and adds them to times. */
public final class Durations {
    /** The average month of the Gregorian calendar. */
    static final long SECONDS_PER_MONTH = 2_629_746;

    private static final long SECONDS_PER_DAY = 86_400;
    private static final String AMOUNT = "([-+]?\\d{1,20}(?:[.,]\\d{1,20})?)";
    private static final List<String> WRITTEN_UNITS =
            List.of("years", "months", "weeks", "days", "hours", "minutes", "seconds");
    private static final Pattern WITH_UNITS = Pattern.compile(
            "([-+]?)P(?=.)(?:#Y)?(?:#M)?(?:#W)?(?:#D)?(?:T(?=.)(?:#H)?(?:#M)?(?:#S)?)?".replace("#", AMOUNT),
            Pattern.CASE_INSENSITIVE);
    private static final Pattern LIKE_A_DATE = Pattern.compile(
            "([-+]?)P(\\d{4})-?(\\d\\d)-?()(\\d\\d)(?:T(\\d\\d):?(\\d\\d):?(\\d\\d(?:[.,]\\d{1,9})?))?");

    private Durations() {}

    public static CalendarDuration of(Object value) {
        if (value instanceof CalendarDuration span) {
            return span;
        }
        return value instanceof String text ? parse(text) : ofFields(Expect.map(value));
    }

    public static CalendarDuration negate(CalendarDuration span) {
        return new CalendarDuration(
                Math.negateExact(span.months()),
                Math.negateExact(span.days()),
                Math.negateExact(span.seconds()),
                -span.nanos());
    }

    /** Applies a multiplication or division to months, days and seconds. */
    static CalendarDuration scale(CalendarDuration span, UnaryOperator<BigDecimal> change) {
        BigDecimal seconds = BigDecimal.valueOf(span.seconds()).add(BigDecimal.valueOf(span.nanos(), 9));
        return carry(
                change.apply(BigDecimal.valueOf(span.months())),
                change.apply(BigDecimal.valueOf(span.days())),
                change.apply(seconds));
    }

    static Object add(Object value, CalendarDuration span) {
        if (value instanceof CalendarDuration other) {
            return new CalendarDuration(
                    Math.addExact(other.months(), span.months()),
                    Math.addExact(other.days(), span.days()),
                    Math.addExact(other.seconds(), span.seconds()),
                    other.nanos() + span.nanos());
        } else if (value instanceof LocalDate date) {
            return date.plusMonths(span.months()).plusDays(span.days() + span.seconds() / SECONDS_PER_DAY);
        } else if (value instanceof Instant instant) {
            return Instant.from((Temporal) add(instant.atZone(ZoneOffset.UTC), span));
        } else if (value instanceof Temporal time) {
            Temporal day = time.isSupported(ChronoUnit.DAYS)
                    ? time.plus(span.months(), ChronoUnit.MONTHS).plus(span.days(), ChronoUnit.DAYS)
                    : time;
            return day.plus(span.seconds(), ChronoUnit.SECONDS).plus(span.nanos(), ChronoUnit.NANOS);
        }
        throw Expect.wrong("a temporal value beside a duration", value);
    }

    /** The span from one time to another in whole months, whole days or seconds; with no unit, in all three. */
    public static CalendarDuration between(Object from, Object to, @Nullable ChronoUnit unit) {
        TemporalParts first = TemporalParts.of(from);
        TemporalParts second = TemporalParts.of(to);
        ZonedDateTime start = first.completedBy(second);
        ZonedDateTime end = second.completedBy(first);
        boolean dated = first.date() != null && second.date() != null;
        long months = dated && (unit == null || unit == ChronoUnit.MONTHS) ? start.until(end, ChronoUnit.MONTHS) : 0;
        start = start.plusMonths(months);
        long days = dated && (unit == null || unit == ChronoUnit.DAYS) ? start.until(end, ChronoUnit.DAYS) : 0;
        Duration rest = unit == null || unit == ChronoUnit.SECONDS
                ? Duration.between(start.plusDays(days).toInstant(), end.toInstant())
                : Duration.ZERO;
        return new CalendarDuration(months, days, rest.getSeconds(), rest.getNano());
    }

    public static long field(CalendarDuration span, String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "years" -> span.months() / 12;
            case "quarters" -> span.months() / 3;
            case "months" -> span.months();
            case "weeks" -> span.days() / 7;
            case "days" -> span.days();
            case "hours" -> span.seconds() / 3600;
            case "minutes" -> span.seconds() / 60;
            case "seconds" -> span.seconds();
            case "milliseconds" -> Math.multiplyExact(span.seconds(), 1000) + span.nanos() / 1_000_000;
            case "microseconds" -> Math.multiplyExact(span.seconds(), 1_000_000) + span.nanos() / 1000;
            case "nanoseconds" -> Math.multiplyExact(span.seconds(), 1_000_000_000) + span.nanos();
            case "quartersofyear" -> span.months() / 3 % 4;
            case "monthsofquarter" -> span.months() % 3;
            case "monthsofyear" -> span.months() % 12;
            case "daysofweek" -> span.days() % 7;
            case "minutesofhour" -> span.seconds() / 60 % 60;
            case "secondsofminute" -> span.seconds() % 60;
            case "millisecondsofsecond" -> span.nanos() / 1_000_000;
            case "microsecondsofsecond" -> span.nanos() / 1000;
            case "nanosecondsofsecond" -> span.nanos();
            default -> throw Expect.badArgument("A duration has no field " + Names.quote(name));
        };
    }

    private static CalendarDuration parse(String text) {
        Matcher parts = WITH_UNITS.matcher(text);
        if (!parts.matches() && !parts.usePattern(LIKE_A_DATE).matches()) {
            throw Expect.badArgument(Names.quote(text) + " is not a duration like 'P1DT12H'");
        }
        Map<String, Object> fields = new HashMap<>();
        for (int i = 0; i < WRITTEN_UNITS.size(); i++) {
            String amount = parts.group(i + 2);
            if (amount != null && !amount.isEmpty()) {
                fields.put(WRITTEN_UNITS.get(i), new BigDecimal(amount.replace(',', '.')));
            }
        }
        return parts.group(1).equals("-") ? negate(ofFields(fields)) : ofFields(fields);
    }

    private static CalendarDuration ofFields(Map<?, ?> fields) {
        BigDecimal months = BigDecimal.ZERO;
        BigDecimal days = BigDecimal.ZERO;
        BigDecimal seconds = BigDecimal.ZERO;
        for (Map.Entry<?, ?> field : fields.entrySet()) {
            BigDecimal amount = Arithmetic.decimal(Expect.number(field.getValue()));
            switch (field.getKey().toString().toLowerCase(Locale.ROOT)) {
                case "years" -> months = months.add(times(amount, 12));
                case "quarters" -> months = months.add(times(amount, 3));
                case "months" -> months = months.add(amount);
                case "weeks" -> days = days.add(times(amount, 7));
                case "days" -> days = days.add(amount);
                case "hours" -> seconds = seconds.add(times(amount, 3600));
                case "minutes" -> seconds = seconds.add(times(amount, 60));
                case "seconds" -> seconds = seconds.add(amount);
                case "milliseconds" -> seconds = seconds.add(amount.movePointLeft(3));
                case "microseconds" -> seconds = seconds.add(amount.movePointLeft(6));
                case "nanoseconds" -> seconds = seconds.add(amount.movePointLeft(9));
                default ->
                    throw Expect.badArgument(
                            Names.unknown("unit", field.getKey().toString(), WRITTEN_UNITS));
            }
        }
        return carry(months, days, seconds);
    }

    /** Hands the fraction of each unit down to the next. */
    private static CalendarDuration carry(BigDecimal months, BigDecimal days, BigDecimal seconds) {
        BigDecimal day = BigDecimal.valueOf(SECONDS_PER_DAY);
        BigDecimal[] allDays = times(months.remainder(BigDecimal.ONE), SECONDS_PER_MONTH)
                .add(days.multiply(day))
                .divideAndRemainder(day);
        BigDecimal allSeconds = seconds.add(allDays[1]).setScale(18, RoundingMode.HALF_UP);
        return new CalendarDuration(
                months.toBigInteger().longValueExact(),
                allDays[0].longValueExact(),
                allSeconds.toBigInteger().longValueExact(),
                allSeconds.remainder(BigDecimal.ONE).movePointRight(9).longValue());
    }

    private static BigDecimal times(BigDecimal amount, long factor) {
        return amount.multiply(BigDecimal.valueOf(factor));
    }
}
