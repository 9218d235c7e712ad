package io.tidegraph.internal;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the durations of options and mapping files.
 *
 * <pre>
 * duration := "0" | digit{1,12} unit | ISO 8601 from days down, as in P1DT12H
 * unit     := "us" | "ms" | "s" | "m" | "h" | "d" | "w"
 * </pre>
 */
public final class DurationText {
    private static final Pattern COUNT_AND_UNIT = Pattern.compile("(\\d{1,12})(us|ms|s|m|h|d|w)");
    private static final Map<String, ChronoUnit> UNITS = Map.of(
            "us", ChronoUnit.MICROS,
            "ms", ChronoUnit.MILLIS,
            "s", ChronoUnit.SECONDS,
            "m", ChronoUnit.MINUTES,
            "h", ChronoUnit.HOURS,
            "d", ChronoUnit.DAYS,
            "w", ChronoUnit.WEEKS);

    private DurationText() {}

    /** Empty if the text is no duration, or a negative one. The result may have more nanoseconds than a long holds. */
    public static Optional<Duration> parse(String text) {
        Matcher parts = COUNT_AND_UNIT.matcher(text.equals("0") ? "0s" : text);
        if (parts.matches()) {
            return Optional.ofNullable(UNITS.get(parts.group(2)))
                    .map(unit -> unit.getDuration().multipliedBy(Long.parseLong(parts.group(1))));
        }
        try {
            return Optional.of(Duration.parse(text)).filter(duration -> !duration.isNegative());
        } catch (DateTimeParseException malformed) {
            return Optional.empty();
        }
    }
}
