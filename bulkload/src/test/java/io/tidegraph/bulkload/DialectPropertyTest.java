package io.tidegraph.bulkload;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Saves random tables in random dialects, and expects the values back. */
class DialectPropertyTest extends Workbench {
    private static final List<String> NAMES = List.of("from", "to", "when", "paid", "memo");
    private static final List<String> LATIN = List.of(
            "a", "Z", "0", "7", ",", ";", "|", "\t", "\"", "\n", "\r\n", "\r", " ", "'", "=", "\\", "\u00e9",
            "\u20ac1");
    private static final List<String> TIME_PATTERNS = List.of(
            "yyyy-MM-dd'T'HH:mm:ssXXX",
            "yyyy-MM-dd HH:mm:ss",
            "dd/MM/yyyy HH:mm:ss",
            "M/d/yyyy h:mm:ss a",
            "dd.MM.yyyy H:mm:ss xx",
            "d MMM yyyy HH:mm:ss",
            "MMMM d, yyyy hh:mm:ss a",
            "yyyy/MM/dd HH:mm:ss",
            "s",
            "ms");

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("tidegraph.seeds", 60));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void aTableIsReadBackAsItWasSaved(long seed) {
        Random random = new Random(seed * 0x9e3779b97f4a7c15L);
        Saver saver = new Saver(random);
        List<Map<String, Object>> table = new ArrayList<>();
        // Some tables span many pieces. In each, one row settles the order of dates and the decimal mark.
        int rows = seed % 10 == 0 ? 6000 : 1 + random.nextInt(30);
        int telling = random.nextInt(rows);
        for (int row = 0; row < rows; row++) {
            table.add(Map.of(
                    "from", "0" + random.nextInt(50),
                    "to", saver.text(),
                    "timestamp",
                            Instant.ofEpochSecond(
                                    row == telling ? 1_700_000_000 : 1_000_000_000 + random.nextInt(1 << 30)),
                    "amount",
                            new BigDecimal(
                                            new BigInteger(1 + random.nextInt(80), random),
                                            row == telling ? 2 : random.nextInt(5))
                                    .multiply(BigDecimal.valueOf(random.nextBoolean() ? 1 : -1)),
                    "memo", saver.text()));
        }
        load(Payments.in(file("saved.csv", saver.save(table)))
                .from("from")
                .to("to")
                .time("when")
                .amount("paid"));
        assertThat(edges()).as("seed %d", seed).isEqualTo(table);
        assertThat(origins()).as("seed %d", seed).isEqualTo(saver.origins);
    }

    private static final class Saver {
        final List<String> origins = new ArrayList<>();
        private final Random random;
        private final String delimiter;
        private final String encoding;
        private final String lineEnd;
        private final String timePattern;
        private final String marks;
        private final boolean quoteAll;
        private final String padding;
        private final String trailer;
        private final List<String> order = new ArrayList<>(NAMES);
        private final StringBuilder out = new StringBuilder();
        private long line = 1;

        Saver(Random random) {
            this.random = random;
            delimiter = any(List.of(",", ";", "\t", "|"));
            encoding =
                    any(List.of("UTF-8", "UTF-8 mark", "UTF-16LE mark", "UTF-16BE mark", "UTF-16LE", "windows-1252"));
            lineEnd = any(List.of("\n", "\r\n", "\r"));
            timePattern = any(TIME_PATTERNS);
            marks = any(List.of(".", ",", ".,", ",.", ",\u00a0", ".'"));
            quoteAll = random.nextInt(4) == 0;
            padding = any(List.of("", "", " "));
            trailer = any(List.of("", "", delimiter));
            Collections.shuffle(order, random);
        }

        String text() {
            StringBuilder text = new StringBuilder(random.nextInt(9) == 0 ? " x" : "x");
            for (int left = random.nextInt(8); left > 0; left--) {
                text.append(encoding.startsWith("UTF") && random.nextInt(9) == 0 ? "\u72ec\ud83d\ude00" : any(LATIN));
            }
            return text.toString();
        }

        byte[] save(List<Map<String, Object>> table) {
            if (random.nextInt(3) == 0) {
                write("Statement, March; all accounts" + lineEnd + lineEnd + "Exported" + delimiter + "2024-03-31"
                        + lineEnd);
            }
            writeRow(name -> name.equals("memo") || random.nextBoolean() ? name : name.toUpperCase(Locale.ROOT) + " ");
            for (Map<String, Object> row : table) {
                write(lineEnd + (random.nextInt(10) == 0 ? any(List.of("", "  ", delimiter.repeat(4))) + lineEnd : ""));
                origins.add("saved.csv:" + line);
                writeRow(name -> switch (name) {
                    case "when" -> time((Instant) row.get("timestamp"));
                    case "paid" -> number((BigDecimal) row.get("amount"));
                    default -> (String) row.get(name);
                });
            }
            write(lineEnd.repeat(random.nextInt(3)));
            return ((encoding.endsWith("mark") ? "\uFEFF" : "") + out)
                    .getBytes(Charset.forName(encoding.split(" ")[0]));
        }

        private void writeRow(UnaryOperator<String> cells) {
            write(order.stream().map(cells).map(this::quoted).collect(Collectors.joining(delimiter + padding))
                    + trailer);
        }

        private void write(String text) {
            out.append(text);
            line += Pattern.compile("\r\n|\r|\n").matcher(text).results().count();
        }

        private String quoted(String cell) {
            boolean needed = cell.contains(delimiter)
                    || cell.contains("\n")
                    || cell.contains("\r")
                    || !cell.equals(cell.strip());
            return quoteAll || needed ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
        }

        private String time(Instant time) {
            if (timePattern.length() <= 2) {
                return Long.toString(timePattern.equals("s") ? time.getEpochSecond() : time.toEpochMilli());
            }
            boolean hasOffset = timePattern.toLowerCase(Locale.ROOT).endsWith("x");
            ZoneOffset offset = ZoneOffset.ofTotalSeconds(hasOffset ? (random.nextInt(41) - 20) * 1800 : 0);
            return DateTimeFormatter.ofPattern(timePattern, Locale.US).format(time.atOffset(offset));
        }

        private String number(BigDecimal number) {
            String[] parts = number.toPlainString().split("\\.");
            String whole = parts[0].replaceAll("(?<=\\d)(?=(\\d{3})+$)", marks.substring(1));
            return parts.length == 1 ? whole : whole + marks.charAt(0) + parts[1];
        }

        private String any(List<String> choices) {
            return choices.get(random.nextInt(choices.size()));
        }
    }
}
