package io.tidegraph;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Period;
import java.time.temporal.ChronoUnit;

/**
 * Cypher's duration. Months, days and seconds are kept apart, since neither a month nor a day has a fixed length.
 *
 * @param nanos from 0 to 999,999,999; any excess is carried into the seconds
 */
public record CalendarDuration(long months, long days, long seconds, long nanos) {
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    /**
     * Carries whole seconds out of the nanoseconds.
     *
     * @throws ArithmeticException if the seconds then overflow
     */
    public CalendarDuration {
        seconds = Math.addExact(seconds, Math.floorDiv(nanos, NANOS_PER_SECOND));
        nanos = Math.floorMod(nanos, NANOS_PER_SECOND);
    }

    /**
     * Reads what {@link #toString} writes.
     *
     * @throws java.time.format.DateTimeParseException if the text is no ISO 8601 duration
     */
    public static CalendarDuration parse(String text) {
        int split = text.indexOf('T') < 0 ? text.length() : text.indexOf('T');
        Period date = split == 1 && text.startsWith("PT") ? Period.ZERO : Period.parse(text.substring(0, split));
        Duration time = split == text.length() ? Duration.ZERO : Duration.parse("P" + text.substring(split));
        return new CalendarDuration(date.toTotalMonths(), date.get(ChronoUnit.DAYS), time.getSeconds(), time.getNano());
    }

    /** The ISO 8601 form, such as {@code P1Y2M3DT4H5.5S}. */
    @Override
    public String toString() {
        boolean borrow = seconds < 0 && nanos > 0;
        long whole = borrow ? seconds + 1 : seconds;
        BigDecimal rest =
                BigDecimal.valueOf(whole % 60).add(BigDecimal.valueOf(borrow ? nanos - NANOS_PER_SECOND : nanos, 9));
        String date = part(months / 12, "Y") + part(months % 12, "M") + part(days, "D");
        String time = part(whole / 3600, "H") + part(whole / 60 % 60, "M");
        if (rest.signum() != 0 || (date.isEmpty() && time.isEmpty())) {
            time += rest.stripTrailingZeros().toPlainString() + "S";
        }
        return "P" + date + (time.isEmpty() ? "" : "T" + time);
    }

    private static String part(long amount, String unit) {
        return amount == 0 ? "" : amount + unit;
    }
}
