package io.tidegraph.tools.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** RFC 4180 quoting. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
final class CsvRowWriter implements RowWriter {
    private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]|[\\t\\r]");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]");

    private final Writer out;
    private @Nullable List<String> unwrittenHeader;

    CsvRowWriter(Writer out, List<String> columns) {
        this.out = out;
        unwrittenHeader = columns;
    }

    @Override
    public void write(List<?> row) throws IOException {
        writeHeader();
        writeLine(row);
    }

    @Override
    public void close() throws IOException {
        writeHeader();
        out.flush();
    }

    private void writeHeader() throws IOException {
        if (unwrittenHeader != null) {
            writeLine(unwrittenHeader);
            unwrittenHeader = null;
        }
    }

    private void writeLine(List<?> row) throws IOException {
        StringJoiner line = new StringJoiner(",", "", "\n");
        for (Object value : row) {
            String cell = JsonValues.cell(value);
            if (value instanceof String && FORMULA.matcher(cell).lookingAt()) {
                cell = "'" + cell;
            }
            boolean quoted = NEEDS_QUOTES.matcher(cell).find() || (cell.isEmpty() && value != null);
            line.add(quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
        }
        out.write(line.toString());
    }
}
