package io.tidegraph.tools.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class FormatTest {
    private static final List<String> COLUMNS = List.of("name", "amount");

    @Test
    void jsonKeepsEveryDigit() throws IOException {
        List<Object> row = List.of(
                List.of(Instant.parse("2024-03-01T00:00:00Z"), Long.MAX_VALUE),
                new BigDecimal("1.234567890123456789012E+25"));
        assertThat(print(OutputFormat.JSONL, row))
                .isEqualTo(
                        "{\"name\":[\"2024-03-01T00:00:00Z\",9223372036854775807],\"amount\":12345678901234567890120000}\n");
    }

    @Test
    void anEmptyResultIsStillWellFormed() throws IOException {
        assertThat(print(OutputFormat.JSON)).isEqualTo("[]\n");
        assertThat(print(OutputFormat.CSV)).isEqualTo("name,amount\n");
    }

    @Test
    void csvKeepsFormulasAsTextButNotNegativeNumbers() throws IOException {
        assertThat(print(
                        OutputFormat.CSV,
                        List.of("=1+1", -5L),
                        List.of("a,\"b\"\n", 25_000_000.5),
                        Arrays.asList("", null)))
                .isEqualTo("name,amount\n'=1+1,-5\n\"a,\"\"b\"\"\n\",25000000.5\n\"\",\n");
    }

    @Test
    void csvQuotesOnlyWhatNeedsIt() throws IOException {
        assertThat(print(OutputFormat.CSV, List.of("#a", " b "), List.of("a;=1", "\tb"), List.of("a\r\nb", "\"")))
                .isEqualTo("name,amount\n#a, b \n\"a;=1\",\"'\tb\"\n\"a\r\nb\",\"\"\"\"\n");
        assertThat(print(OutputFormat.CSV, Arrays.asList(null, null), List.of("x".repeat(100_000), " ")))
                .isEqualTo("name,amount\n,\n" + "x".repeat(100_000) + ", \n");
    }

    @Test
    void aTableShowsControlCharactersInsteadOfSendingThem() throws IOException {
        assertThat(print(OutputFormat.TABLE, List.of("\033[2J\n", 7L)))
                .isEqualTo("name         amount\n-----------  ------\n\\u001b[2J\\n       7\n");
    }

    private static String print(OutputFormat format, List<?>... rows) throws IOException {
        StringWriter out = new StringWriter();
        try (RowWriter writer = format.rows(out, COLUMNS)) {
            for (List<?> row : rows) {
                writer.write(row);
            }
        }
        return out.toString();
    }
}
