package io.tidegraph.tools.internal.query;

import io.tidegraph.Budget;
import io.tidegraph.queries.language.Query;
import io.tidegraph.queries.language.Result;
import io.tidegraph.tools.internal.json.Plain;
import io.tidegraph.tools.internal.output.OutputFormat;
import io.tidegraph.tools.internal.output.RowWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Runs statements and prints their rows: each in its own transaction, or all in one that was begun. */
public abstract class StatementSession implements AutoCloseable {
    /** Each statement gets this budget afresh. */
    final Budget budget;

    StatementSession(Budget budget) {
        this.budget = budget;
    }

    /** How many rows a statement gave, and what it changed in words; empty if nothing. */
    public record Summary(long rows, String changes, List<String> warnings) {}

    /** A write's rows are printed only once it is durable, unless a transaction is open. */
    public abstract Summary run(Query query, Map<String, @Nullable Object> parameters, OutputFormat format, Writer out)
            throws IOException;

    public abstract boolean inTransaction();

    /** Rolls back what is open. */
    @Override
    public abstract void close();

    /** The value that a query of one row and one column gives. */
    abstract @Nullable Object evaluate(Query query, Map<String, @Nullable Object> parameters);

    /** Stops the statement that is running, if any. Any thread may call this. */
    abstract void cancel();

    abstract List<Completion.Type> types();

    abstract void begin();

    abstract void end(boolean commit);

    /** Whether the open transaction can go on after a failure. */
    abstract boolean transactionGoesOn();

    static Summary print(Result result, OutputFormat format, Writer out) throws IOException {
        long rows = 0;
        try (result) {
            // Asked first, so that a statement that fails at once prints nothing that looks like an empty answer.
            boolean more = result.next();
            if (!result.columns().isEmpty()) {
                try (RowWriter writer = format.rows(out, result.columns())) {
                    for (; more; more = result.next()) {
                        writer.write(Plain.all(result.row()));
                        rows++;
                    }
                }
            }
        }
        StringJoiner changes = new StringJoiner(", ");
        result.updates()
                .forEach((kind, count) ->
                        changes.add(kind.name().toLowerCase(Locale.ROOT).replace('_', ' ') + ": " + count));
        return new Summary(rows, changes.toString(), result.warnings());
    }
}
