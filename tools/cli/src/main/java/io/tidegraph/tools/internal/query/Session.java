package io.tidegraph.tools.internal.query;

import io.tidegraph.Budget;
import io.tidegraph.Graph;
import io.tidegraph.Meter;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Schema;
import io.tidegraph.Transaction;
import io.tidegraph.queries.language.Query;
import io.tidegraph.queries.language.Result;
import io.tidegraph.tools.internal.output.Format;
import io.tidegraph.tools.internal.output.RowWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Runs statements on a graph and prints their rows: each in its own transaction, or all in one that was begun. */
public final class Session implements AutoCloseable {
    private final Graph graph;
    private final Budget budget;
    private @Nullable Transaction open;
    private volatile @Nullable Meter running;

    /** How many rows a statement gave, and what it changed in words; empty if nothing. */
    public record Summary(long rows, String changes) {}

    public Session(Graph graph, Budget budget) {
        this.graph = graph;
        this.budget = budget;
    }

    /** A write's rows are printed only once it is durable, unless a transaction is open. */
    public Summary run(Query query, Map<String, @Nullable Object> parameters, Format format, Writer out)
            throws IOException {
        if (open != null) {
            return print(start(query, open, parameters), format, out);
        }
        try (ReadTransaction tx = graph.beginRead()) {
            if (!query.writes(tx)) {
                return print(start(query, tx, parameters), format, out);
            }
        }
        return print(query.run(graph, parameters, this::limit), format, out);
    }

    /** The value of an expression, which can read the graph as last committed. */
    @Nullable
    Object evaluate(String expression, Map<String, @Nullable Object> parameters) {
        Query query = Query.prepare("RETURN (" + expression + "\n) AS value");
        return graph.read(tx -> start(query, tx, parameters).toList().get(0).get(0));
    }

    /** Stops the statement that is running, if any. Any thread may call this. */
    void cancel() {
        Meter meter = running;
        if (meter != null) {
            meter.cancel();
        }
    }

    public boolean inTransaction() {
        return open != null;
    }

    Schema schema() {
        return open != null ? open.schema() : graph.schema();
    }

    void begin() {
        if (open != null) {
            throw new IllegalArgumentException("A transaction is open already");
        }
        open = graph.beginWrite();
    }

    void end(boolean commit) {
        if (open == null) {
            throw new IllegalArgumentException("No transaction is open; :begin starts one");
        }
        try (Transaction tx = open) {
            open = null;
            if (commit) {
                tx.limit(Budget.UNLIMITED);
                tx.commit();
            }
        }
    }

    @Override
    public void close() {
        if (open != null) {
            end(false);
        }
    }

    private void limit(ReadTransaction tx) {
        running = tx.limit(budget);
    }

    private Result start(Query query, ReadTransaction tx, Map<String, @Nullable Object> parameters) {
        limit(tx);
        return query.run(tx, parameters);
    }

    private static Summary print(Result result, Format format, Writer out) throws IOException {
        long rows = 0;
        try (result) {
            // Asked first, so that a statement that fails at once prints nothing that looks like an empty answer.
            boolean more = result.next();
            if (!result.columns().isEmpty()) {
                try (RowWriter writer = format.rows(out, result.columns())) {
                    for (; more; more = result.next()) {
                        writer.write(Printable.all(result.row()));
                        rows++;
                    }
                }
            }
        }
        StringJoiner changes = new StringJoiner(", ");
        result.updates()
                .forEach((kind, count) ->
                        changes.add(kind.name().toLowerCase(Locale.ROOT).replace('_', ' ') + ": " + count));
        return new Summary(rows, changes.toString());
    }
}
