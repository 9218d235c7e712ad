package io.tidegraph.tools.internal.command;

import io.tidegraph.internal.DurationText;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The forms of option values that several commands share. */
public final class Converters {
    private Converters() {}

    /** A duration, such as {@code 90s}. */
    public static final class Span implements ITypeConverter<Duration> {
        /** Many options are counted in nanoseconds. */
        private static final Duration LONGEST = Duration.ofNanos(Long.MAX_VALUE);

        @Override
        public Duration convert(String text) {
            return DurationText.parse(text)
                    .filter(duration -> duration.compareTo(LONGEST) <= 0)
                    .orElseThrow(() -> new TypeConversionException(
                            "'" + text + "' is not a duration such as 500ms, 90s, 30m, 12h or 7d"));
        }
    }

    /** A number of things, from 0 up. */
    public static final class Count implements ITypeConverter<Long> {
        private static final Pattern FORM = Pattern.compile("\\d{1,18}");

        @Override
        public Long convert(String text) {
            if (!FORM.matcher(text).matches()) {
                throw new TypeConversionException("'" + text + "' is not a count such as 0 or 1000000");
            }
            return Long.valueOf(text);
        }
    }

    /** Bytes, such as {@code 512m}. */
    public static final class Size implements ITypeConverter<Long> {
        private static final Pattern FORM = Pattern.compile("(\\d{1,18})(?:([kmgt])i?)?b?");

        @Override
        public Long convert(String text) {
            Matcher matcher = FORM.matcher(text.toLowerCase(Locale.ROOT));
            if (matcher.matches()) {
                long number = Long.parseLong(matcher.group(1));
                int shift = matcher.group(2) == null ? 0 : 10 * (1 + "kmgt".indexOf(matcher.group(2)));
                if (Long.numberOfLeadingZeros(number) > shift) {
                    return number << shift;
                }
            }
            throw new TypeConversionException("'" + text + "' is not a size such as 512m or 2g");
        }
    }
}
