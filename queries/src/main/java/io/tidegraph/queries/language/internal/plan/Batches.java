package io.tidegraph.queries.language.internal.plan;

import io.tidegraph.Graph;
import io.tidegraph.ReadTransaction;
import io.tidegraph.queries.internal.WorkingMemory;
import io.tidegraph.queries.language.Result;
import io.tidegraph.queries.language.Update;
import io.tidegraph.queries.language.internal.ast.Clause;
import io.tidegraph.queries.language.internal.ast.Expr;
import io.tidegraph.queries.language.internal.ast.Operator;
import io.tidegraph.queries.language.internal.ast.Position;
import io.tidegraph.queries.language.internal.ast.Statement;
import io.tidegraph.queries.language.internal.ast.Union;
import io.tidegraph.queries.language.internal.exec.Elements;
import io.tidegraph.queries.language.internal.exec.Footprint;
import io.tidegraph.queries.language.internal.exec.Table;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs {@code CALL { } IN TRANSACTIONS}: finds all rows in one snapshot, and then commits the subquery for a few at a time. */
final class Batches {
    private static final String ROWS = Expr.Variable.HIDDEN + "rows";

    private final List<Clause> reading;
    private final Clause call;
    private final Expr size;
    private final Position at;
    private final Function<Union, Prepared> prepare;

    Batches(Statement.Batched statement, Function<Union, Prepared> prepare) {
        List<Clause> clauses = statement.query().branches().get(0);
        reading = clauses.subList(0, clauses.size() - 1);
        call = clauses.get(clauses.size() - 1);
        size = statement.size();
        at = call.at();
        this.prepare = prepare;
    }

    Result run(Graph graph, Map<String, ? extends @Nullable Object> parameters, Consumer<ReadTransaction> setUp) {
        List<@Nullable Object> rows = new ArrayList<>();
        Prepared batch;
        int batchRows;
        try (ReadTransaction tx = graph.beginRead()) {
            setUp.accept(tx);
            batchRows = batchRows(tx, parameters);
            try (Result found = returning(reading, new Expr.Literal(null, at)).run(tx, parameters);
                    WorkingMemory memory = new WorkingMemory(tx)) {
                while (found.next()) {
                    rows.add(Elements.adopt(found.row()));
                    memory.reserve(Footprint.of(rows.get(rows.size() - 1)));
                }
                batch = batchOf(found.columns());
            }
            batch.plan(tx);
        }
        Map<Update, Long> updates = new EnumMap<>(Update.class);
        Map<String, @Nullable Object> values = new HashMap<>(parameters);
        for (long done = 0; done < rows.size(); done += batchRows) {
            values.put(ROWS, rows.subList((int) done, (int) Math.min(rows.size(), done + batchRows)));
            batch.write(graph, values, setUp).updates().forEach((kind, count) -> updates.merge(kind, count, Long::sum));
        }
        return new Table(List.of(), List.of(), updates);
    }

    private int batchRows(ReadTransaction tx, Map<String, ? extends @Nullable Object> parameters) {
        if (returning(List.of(), size).run(tx, parameters).toList().get(0).get(0) instanceof Long rows && rows > 0) {
            return (int) Math.min(rows, Integer.MAX_VALUE);
        }
        throw size.at().error("A transaction takes a whole number of rows, at least 1");
    }

    /** Returns every variable in scope, and then one more value. */
    private Prepared returning(List<Clause> clauses, Expr value) {
        List<Clause> all = new ArrayList<>(clauses);
        all.add(new Clause.Project(
                Clause.Project.Form.RETURN,
                false,
                true,
                List.of(new Clause.Item(value, ROWS, true)),
                Clause.Page.ALL,
                null,
                at));
        return prepare.apply(new Union(List.of(all), false, at));
    }

    private Prepared batchOf(List<String> columns) {
        List<Clause.Item> items = new ArrayList<>();
        for (String column : columns) {
            Expr value =
                    Expr.of(Operator.INDEX, at, new Expr.Variable(ROWS, at), new Expr.Literal((long) items.size(), at));
            items.add(new Clause.Item(value, column, true));
        }
        return prepare.apply(Union.of(
                new Clause.Unwind(new Expr.Parameter(ROWS, at), ROWS, at),
                Clause.Project.of(Clause.Project.Form.WITH, items, at),
                call));
    }
}
