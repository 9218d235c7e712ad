package io.tidegraph.bulkload.internal.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tidegraph.bulkload.internal.message.InputException;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An input is a line of settings, such as {@code quotes=false trim=false}, and then a file. */
public class CsvFuzzTest {
    private static final String OPEN_QUOTE = "a quote that is never closed";
    private static final Map<Syntax, Pattern> CELLS = new HashMap<>();

    private static Path file;

    static List<File> inputs() {
        return List.of(new File("src/test/resources/fuzz/csv").listFiles());
    }

    @ParameterizedTest
    @MethodSource("inputs")
    void aKeptInputPasses(File input) throws IOException {
        fuzzerTestOneInput(Files.readAllBytes(input.toPath()));
    }

    @BeforeAll
    public static void fuzzerInitialize() throws IOException {
        file = Files.createTempFile("tidegraph-fuzz", ".csv");
    }

    @AfterAll
    public static void fuzzerTearDown() throws IOException {
        Files.delete(file);
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        String[] parts = new String(input, ISO_8859_1).split("\n", 2);
        Files.delete(file);
        Files.writeString(file, parts[parts.length - 1], ISO_8859_1);
        CsvFile table;
        byte[] content;
        try {
            table = Sniffer.sniff(new InputFile("input", file), dialect(parts[0]), List.of("from", "to"));
            try (InputStream in = table.file().open(count -> {})) {
                content = in.readAllBytes();
            }
        } catch (InputException | IOException refused) {
            return;
        }
        byte[] data = dataOf(table, content);
        List<String> expected = plainReading(table, new String(data, ISO_8859_1));
        for (int chunkBytes : new int[] {2, 7, data.length + 1}) {
            assertEquals(expected, chunkedReading(table, content, Math.max(2, chunkBytes)));
        }
        Header header = table.header();
        assertEquals(header.width(), header.names().stream().distinct().count());
        for (int column = 0; column < Math.min(header.width(), 8); column++) {
            assertEquals(List.of(column), header.find(header.reference(column)));
        }
    }

    private static CsvDialect dialect(String settings) {
        CsvDialect dialect = CsvDialect.UNKNOWN;
        for (String setting : settings.split(" ")) {
            String[] pair = setting.split("=", 2);
            try {
                dialect = pair.length == 2 ? dialect.with(pair[0], pair[1]) : dialect;
            } catch (IllegalArgumentException refused) {
                break;
            }
        }
        return dialect;
    }

    private static byte[] dataOf(CsvFile table, byte[] content) throws IOException {
        try (InputStream in = Encodings.asUtf8(
                new ByteArrayInputStream(content), table.syntax().encoding())) {
            Chunker.skipLines(in, table.firstLine() - 1);
            return in.readAllBytes();
        }
    }

    private static List<String> chunkedReading(CsvFile table, byte[] content, int chunkBytes) throws IOException {
        List<String> read = new ArrayList<>();
        try {
            Chunker chunker = new Chunker(table, new ByteArrayInputStream(content), chunkBytes);
            for (CsvRows rows = chunker.next(); rows != null; rows = chunker.next()) {
                while (rows.next()) {
                    table.misshapen(rows);
                    List<String> cells = new ArrayList<>();
                    for (int cell = 0; cell < rows.width(); cell++) {
                        rows.text(cell);
                        cells.add(rows.display(cell));
                    }
                    read.add(describe(rows.line(), rows.brokenCell() >= 0, cells));
                }
            }
        } catch (InputException refused) {
            read.add(refused.getMessage().contains("never closed") ? OPEN_QUOTE : refused.getMessage());
        }
        return read;
    }

    /** The rows as one regular expression finds them, in a text that has a character for each byte. */
    private static List<String> plainReading(CsvFile table, String text) {
        Syntax syntax = table.syntax();
        Matcher cell = CELLS.computeIfAbsent(syntax, CsvFuzzTest::cellPattern).matcher(text);

        List<String> read = new ArrayList<>();
        long line = table.firstLine();
        for (int start = 0; start < text.length(); start = cell.end()) {
            List<String> cells = new ArrayList<>();
            boolean blank = true;
            boolean broken = false;
            do {
                cell.find(cells.isEmpty() ? start : cell.end());
                boolean quoted = cell.group("quoted") != null;
                if (quoted && cell.group("closed") == null) {
                    read.add(OPEN_QUOTE);
                    return read;
                }
                boolean padding = cell.group("rest").chars().allMatch(c -> c == ' ' || c == '\t');
                broken |= quoted && !padding;
                blank &= padding && (!quoted || cell.group("inside").isEmpty());
                String value = decode(cell.group(quoted ? "inside" : "rest"), syntax);
                cells.add(quoted ? value.replace("\"\"", "\"") : syntax.trim() ? CsvRows.strip(value) : value);
            } while (cell.group("more") != null);
            if (!blank) {
                read.add(describe(line, broken, cells));
            }
            line += text.substring(start, cell.end()).lines().count();
        }
        return read;
    }

    private static Pattern cellPattern(Syntax syntax) {
        String delimiter = "\\x%02x".formatted(syntax.delimiter());
        return Pattern.compile("(?<quoted> *\"(?<inside>(?:[^\"]++|\"\")*+)(?<closed>\")?)"
                + (syntax.quotes() ? "?" : "{0}")
                + "(?<rest>[^\r\n" + delimiter + "]*)(?:(?<more>" + delimiter + ")|\r\n?|\n|\\z)");
    }

    private static String decode(String cell, Syntax syntax) {
        byte[] bytes = cell.getBytes(ISO_8859_1);
        boolean utf8 = syntax.encoding() != null || Encodings.isUtf8(bytes, 0, bytes.length);
        return new String(bytes, utf8 ? UTF_8 : Encodings.WINDOWS_1252);
    }

    private static String describe(long line, boolean broken, List<String> cells) {
        return "line " + line + ", " + cells.size() + " cells: " + (broken ? "broken" : String.join("\u00a6", cells));
    }
}
