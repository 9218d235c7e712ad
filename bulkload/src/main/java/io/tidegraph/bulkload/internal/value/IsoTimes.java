package io.tidegraph.bulkload.internal.value;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** A short cut for the commonest spelling, {@code 2024-01-31 14:30:00.123Z}. It gives what {@link TimeScanner} would. */
final class IsoTimes {
    private static final int SECONDS_END = 19;

    private IsoTimes() {}

    /** The moment, or null if the text must be read the long way. */
    static @Nullable WrittenTime parse(String text) {
        boolean utc = text.endsWith("Z");
        int end = text.length() - (utc ? 1 : 0);
        boolean fraction = end > SECONDS_END + 1 && end <= SECONDS_END + 10 && text.charAt(SECONDS_END) == '.';
        if ((end != SECONDS_END && !fraction) || !hasSeparators(text)) {
            return null;
        }
        LocalDate date = TimeScanner.date(digits(text, 0, 4), digits(text, 5, 7), digits(text, 8, 10));
        int nanos = fraction ? digits(text, SECONDS_END + 1, end) : 0;
        for (int place = end; fraction && nanos > 0 && place < SECONDS_END + 10; place++) {
            nanos *= 10;
        }
        LocalTime clock = TimeScanner.clock(digits(text, 11, 13), digits(text, 14, 16), digits(text, 17, 19), nanos);
        return date == null || clock == null ? null : new WrittenTime(date, clock, utc ? ZoneOffset.UTC : null, false);
    }

    private static boolean hasSeparators(String text) {
        return text.charAt(4) == '-'
                && text.charAt(7) == '-'
                && (text.charAt(10) == ' ' || text.charAt(10) == 'T')
                && text.charAt(13) == ':'
                && text.charAt(16) == ':';
    }

    private static int digits(String text, int from, int to) {
        int value = 0;
        for (int at = from; at < to; at++) {
            int digit = text.charAt(at) - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = value * 10 + digit;
        }
        return value;
    }
}
