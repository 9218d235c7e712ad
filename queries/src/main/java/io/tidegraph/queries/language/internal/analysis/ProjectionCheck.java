package io.tidegraph.queries.language.internal.analysis;

import io.tidegraph.queries.language.QueryException;
import io.tidegraph.queries.language.internal.ast.Clause;
import io.tidegraph.queries.language.internal.ast.Expr;
import io.tidegraph.queries.language.internal.value.Kind;
import io.tidegraph.queries.language.internal.value.Names;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Checks WITH and RETURN. */
final class ProjectionCheck {
    private final Clause.Project clause;
    private final Visible before;

    /** The columns, in order. */
    final Map<String, Kind> columns = new LinkedHashMap<>();

    private final Map<Expr, Kind> keys = new HashMap<>();
    private final Map<Expr, Kind> computed = new HashMap<>();

    ProjectionCheck(Clause.Project clause, Visible before) {
        this.clause = clause;
        this.before = before;
    }

    /** Returns the scope that follows the clause. */
    Visible check(boolean needsNames) {
        List<Clause.Item> items = Analyzer.items(clause, before.names());
        if (items.isEmpty() && clause.form() == Clause.Project.Form.RETURN) {
            throw clause.at().error("RETURN * needs a variable in scope");
        }
        boolean aggregating = false;
        for (Clause.Item item : items) {
            Kind kind = new ExpressionCheck(before, Map.of(), true).kindOf(item.value());
            if (columns.put(item.name(), kind) != null) {
                throw item.value().at().error("Two columns are named " + Names.quote(item.name()));
            }
            List<Expr.Call> aggregates = Signatures.aggregates(item.value());
            aggregates.forEach(aggregate -> computed.put(aggregate, Kind.ANY));
            aggregating |= !aggregates.isEmpty();
            if (aggregates.isEmpty()) {
                keys.put(item.value(), kind);
            }
        }
        items.forEach(item -> requireGrouped(item.value(), before.cleared()));
        Visible after = before.cleared();
        after.kinds.putAll(columns);
        checkTail(aggregating || clause.distinct() ? after : before.copy());
        for (Clause.Item item : items) {
            if (needsNames && !item.named()) {
                throw item.value().at().error("This expression needs a name; add AS");
            }
        }
        return after;
    }

    private void checkTail(Visible tail) {
        tail.kinds.putAll(columns);
        Map<Expr, Kind> known = new HashMap<>(computed);
        keys.forEach((key, kind) -> {
            if (!(key instanceof Expr.Variable variable && columns.containsKey(variable.name()))) {
                known.put(key, kind);
            }
        });
        ExpressionCheck check = new ExpressionCheck(tail, known, false);
        for (Clause.SortKey key : clause.page().order()) {
            check.kindOf(key.value());
            requireGrouped(key.value(), tail);
        }
        check.condition(clause.where());
        Analyzer.constant(clause.page().skip(), "SKIP");
        Analyzer.constant(clause.page().limit(), "LIMIT");
    }

    /** Beside an aggregate stand only constants, and the variables and properties that the rows are grouped by. */
    private void requireGrouped(Expr value, Visible scope) {
        if (Signatures.aggregates(value).isEmpty()) {
            return;
        }
        Map<Expr, Kind> allowed = new HashMap<>(computed);
        Visible grouped = scope.copy();
        keys.forEach((key, kind) -> {
            if (key instanceof Expr.Variable variable) {
                grouped.kinds.put(variable.name(), kind);
            } else if (key instanceof Expr.PropertyOf) {
                allowed.put(key, kind);
            }
        });
        // Each has been checked, and doing so twice would double the work at every level of nesting.
        List<Expr> subqueries = subqueriesBesideAggregates(value);
        subqueries.forEach(subquery -> allowed.put(subquery, Kind.ANY));
        try {
            new ExpressionCheck(grouped, allowed, false).kindOf(value);
            // A subquery would take a variable that the grouping has dropped for a new one.
            for (Expr subquery : subqueries) {
                before.names().stream()
                        .filter(name -> subquery.contains(part -> part.isVariable(name)))
                        .forEach(name -> grouped.kindOf(new Expr.Variable(name, subquery.at())));
            }
        } catch (QueryException ungrouped) {
            throw value.at()
                    .error(
                            "Beside its aggregate this uses a value that the rows are not grouped by; project it with WITH first");
        }
    }

    private static List<Expr> subqueriesBesideAggregates(Expr value) {
        if (value instanceof Expr.Subquery) {
            return List.of(value);
        }
        return Signatures.isAggregate(value)
                ? List.of()
                : value.children().stream()
                        .flatMap(child -> subqueriesBesideAggregates(child).stream())
                        .toList();
    }
}
