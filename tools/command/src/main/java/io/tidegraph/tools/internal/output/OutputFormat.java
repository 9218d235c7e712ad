package io.tidegraph.tools.internal.output;

import io.tidegraph.tools.internal.json.JsonOutput;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The values of {@code --format}. */
public enum OutputFormat {
    TABLE,
    CSV,
    JSON,
    JSONL;

    public RowWriter rows(Writer out, List<String> columns) {
        return switch (this) {
            case TABLE -> new TableWriter(out, columns);
            case CSV -> new CsvRowWriter(out, columns);
            case JSON, JSONL -> new JsonRowWriter(out, columns, this == JSON);
        };
    }

    /** Writes a report: in JSON as the one object {@code document}, and otherwise as {@code rows}. */
    public void report(Writer out, Map<String, ?> document, List<String> columns, List<? extends List<?>> rows)
            throws IOException {
        if (this == JSON || this == JSONL) {
            out.write(JsonOutput.text(document) + "\n");
            out.flush();
            return;
        }
        try (RowWriter writer = rows(out, columns)) {
            for (List<?> row : rows) {
                writer.write(row);
            }
        }
    }

    /** Writes a report that is one row. */
    public void report(Writer out, Map<String, ?> row) throws IOException {
        report(out, row, List.copyOf(row.keySet()), List.of(new ArrayList<>(row.values())));
    }
}
