package io.tidegraph.bulkload.internal.csv;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What shows of the program and the locale that saved a file. Files of one style are taken to write numbers and dates
 * alike. Of the encoding only UTF-16 counts, since a file of plain ASCII does not tell the others apart.
 *
 * @param dates how most of the first times begin: {@code year}, {@code words}, the mark between day and month, or
 *     {@code none}
 * @param headings the names above the time and the amount, without case and spaces
 */
public record Style(char delimiter, boolean isUtf16, String dates, String headings) {
    /** The style of a source that has no files. */
    public static final Style NONE = new Style(',', false, "none", "");

    private static final int SAMPLE_ROWS = 100;
    private static final Pattern NUMERIC_DATE = Pattern.compile("(\\d{1,4})([./-]) ?\\d{1,2}\\2");
    private static final Pattern WORDED_DATE = Pattern.compile("\\p{L}{3}.*\\d");

    /** The style of a file whose times and amounts are in these columns. One that it lacks is negative. */
    public static Style of(CsvFile table, int timeColumn, int amountColumn) {
        Map<String, Integer> counts = new TreeMap<>();
        if (timeColumn >= 0) {
            try (InputStream in = table.file().open(count -> {})) {
                CsvRows rows = new Chunker(table, in).next();
                for (int seen = 0; rows != null && seen < SAMPLE_ROWS && rows.next(); seen++) {
                    if (table.misshapen(rows) == null) {
                        shapeOf(CsvRows.strip(rows.display(timeColumn)))
                                .ifPresent(shape -> counts.merge(shape, 1, Integer::sum));
                    }
                }
            } catch (IOException e) {
                throw table.file().unreadable(e);
            }
        }
        return new Style(
                (char) table.syntax().delimiter(),
                String.valueOf(table.syntax().encoding()).contains("UTF-16"),
                counts.entrySet().stream()
                        .max(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey)
                        .orElse("none"),
                IntStream.of(timeColumn, amountColumn)
                        .mapToObj(column ->
                                column < 0 ? "" : Header.fold(table.header().written(column)))
                        .collect(Collectors.joining(" ")));
    }

    /** Reads what {@link #text} wrote. */
    public static Style parse(String text) {
        String[] parts = text.substring(1).split(" ", 3);
        return new Style(text.charAt(0), Boolean.parseBoolean(parts[0]), parts[1], parts[2]);
    }

    /** As the catalog holds it, on one line: {@code delimiter is-utf-16 " " dates " " headings}. */
    public String text() {
        return "" + delimiter + isUtf16 + " " + dates + " " + headings;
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
