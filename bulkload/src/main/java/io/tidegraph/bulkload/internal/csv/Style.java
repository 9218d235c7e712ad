package io.tidegraph.bulkload.internal.csv;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What shows of the program and the locale that saved a file. Files of one style are taken to write numbers and dates
 * alike. The encoding is no part of it, since a file of plain ASCII shows none and rejects are always in UTF-8.
 *
 * @param dates how most of the first times begin: {@code year}, {@code words}, the mark between day and month, or
 *     {@code none}
 */
public record Style(char delimiter, String dates) {
    private static final int SAMPLE_ROWS = 100;
    private static final Pattern NUMERIC_DATE = Pattern.compile("(\\d{1,4})([./-]) ?\\d{1,2}\\2");
    private static final Pattern WORDED_DATE = Pattern.compile("\\p{L}{3}.*\\d");

    /** The style of a file whose times are in this column, or that has none if it is negative. */
    public static Style of(Table table, int timeColumn) {
        Map<String, Integer> counts = new TreeMap<>();
        if (timeColumn >= 0) {
            try (InputStream in = table.file().open(count -> {})) {
                Rows rows = new Chunker(table, in).next();
                for (int seen = 0; rows != null && seen < SAMPLE_ROWS && rows.next(); seen++) {
                    if (table.misshapen(rows) == null) {
                        shapeOf(Rows.strip(rows.display(timeColumn)))
                                .ifPresent(shape -> counts.merge(shape, 1, Integer::sum));
                    }
                }
            } catch (IOException e) {
                throw table.file().unreadable(e);
            }
        }
        return new Style(
                (char) table.syntax().delimiter(),
                counts.entrySet().stream()
                        .max(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey)
                        .orElse("none"));
    }

    /** Reads what {@link #text} wrote. */
    public static Style parse(String text) {
        return new Style(text.charAt(0), text.substring(1));
    }

    /** As the catalog holds it. */
    public String text() {
        return delimiter + dates;
    }

    private static Optional<String> shapeOf(String time) {
        String start = time.substring(0, Math.min(time.length(), 40));
        Matcher date = NUMERIC_DATE.matcher(start);
        if (date.lookingAt()) {
            return Optional.of(date.group(1).length() == 4 ? "year" : date.group(2));
        }
        return WORDED_DATE.matcher(start).find() ? Optional.of("words") : Optional.empty();
    }
}
