package io.tidegraph.tools.internal.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/**
 * Formats batches of CSV rows on any thread, with the quotes and apostrophes of {@link OutputFormat#CSV}. Numbers and
 * plain words need neither, so they go past the general writer, which would take most of the time for wide rows.
 */
public final class CsvLines {
    private static final int CELL_CHARS = 8;

    /** Java prints a double from here up with an exponent. */
    private static final double EXPONENT_FROM = 1e7;

    private CsvLines() {}

    /** A line for each row, in UTF-8. */
    public static byte[] of(List<? extends List<?>> rows) {
        StringBuilder text =
                new StringBuilder(rows.stream().mapToInt(List::size).sum() * CELL_CHARS);
        CsvRowWriter general = null;
        for (List<?> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                Object value = row.get(i);
                if (value != null && !appendPlain(text, value)) {
                    general = general == null ? new CsvRowWriter(Writer.nullWriter(), List.of()) : general;
                    text.append(general.quoted(value));
                }
                text.append(i + 1 < row.size() ? ',' : '\n');
            }
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    private static boolean appendPlain(StringBuilder text, Object value) {
        if (value instanceof Long whole) {
            text.append(whole.longValue());
        } else if (value instanceof Double real && Math.abs(real) < EXPONENT_FROM) {
            appendReal(text, real);
        } else if (value instanceof String word) {
            if (!isPlain(word)) {
                return false;
            }
            text.append(word);
        } else if (value instanceof Number
                || value instanceof Boolean
                || value instanceof Instant
                || value instanceof LocalDate) {
            text.append(CellText.of(value));
        } else {
            return false;
        }
        return true;
    }

    /** Most of these numbers are whole cents, whose digits are far quicker to find. */
    private static void appendReal(StringBuilder text, double real) {
        long cents = Math.round(real * 100);
        if (cents >= 0 && cents / 100.0 == real) {
            text.append(cents / 100).append('.').append((char) ('0' + cents / 10 % 10));
            if (cents % 10 != 0) {
                text.append((char) ('0' + cents % 10));
            }
        } else {
            text.append(NumberOutput.toString(real, true));
        }
    }

    private static boolean isPlain(String word) {
        for (int i = 0; i < word.length(); i++) {
            char next = word.charAt(i);
            if (!Character.isLetterOrDigit(next) && (i == 0 || "-_./: ".indexOf(next) < 0)) {
                return false;
            }
        }
        return !word.isEmpty();
    }
}
