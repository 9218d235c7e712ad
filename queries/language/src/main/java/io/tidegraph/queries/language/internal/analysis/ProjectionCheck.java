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
    private final KindScope before;

    /** The columns, in order. */
    final Map<String, Kind> columns = new LinkedHashMap<>();

    private final Map<Expr, Kind> keys = new HashMap<>();
    private final Map<Expr, Kind> computed = new HashMap<>();

    /** The aggregates, and the properties that the rows are grouped by. */
    private final Map<Expr, Kind> besideAggregates = new HashMap<>();

    ProjectionCheck(Clause.Project clause, KindScope before) {
        this.clause = clause;
        this.before = before;
    }

    /** Returns the scope that follows the clause. */
    KindScope check(boolean needsNames) {
        List<Clause.Item> items = Analyzer.items(clause, before::names);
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
        if (aggregating) {
            besideAggregates.putAll(computed);
            keys.forEach((key, kind) -> {
                if (key instanceof Expr.PropertyOf) {
                    besideAggregates.put(key, kind);
                }
            });
            KindScope grouped = withKeys(before.cleared());
            items.forEach(item -> requireGrouped(item.value(), grouped));
        }
        KindScope after = before.cleared();
        columns.forEach(after::put);
        checkTail(aggregating || clause.distinct() ? after : before.inner());
        for (Clause.Item item : items) {
            if (needsNames && !item.named()) {
                throw item.value().at().error("This expression needs a name; add AS");
            }
        }
        return after;
    }

    private void checkTail(KindScope tail) {
        columns.forEach(tail::put);
        Map<Expr, Kind> known = new HashMap<>(computed);
        keys.forEach((key, kind) -> {
            if (!(key instanceof Expr.Variable variable && columns.containsKey(variable.name()))) {
                known.put(key, kind);
            }
        });
        ExpressionCheck check = new ExpressionCheck(tail, known, false);
        KindScope grouped = withKeys(tail);
        for (Clause.SortKey key : clause.page().order()) {
            check.kindOf(key.value());
            requireGrouped(key.value(), grouped);
        }
        check.condition(clause.where());
        Analyzer.constant(before.effort, clause.page().skip(), "SKIP");
        Analyzer.constant(before.effort, clause.page().limit(), "LIMIT");
    }

    private KindScope withKeys(KindScope scope) {
        KindScope grouped = scope.inner();
        keys.forEach((key, kind) -> {
            if (key instanceof Expr.Variable variable) {
                grouped.put(variable.name(), kind);
            }
        });
        return grouped;
    }

    /** Refuses an item with an aggregate if its other parts use anything but constants and the keys of the grouping. */
    private void requireGrouped(Expr value, KindScope grouped) {
        if (Signatures.aggregates(value).isEmpty()) {
            return;
        }

        // The subqueries are not checked again, since that would double the work at every level of nesting.
        List<Expr> subqueries = subqueriesBesideAggregates(value);
        subqueries.forEach(subquery -> besideAggregates.put(subquery, Kind.ANY));
        try {
            new ExpressionCheck(grouped, besideAggregates, false).kindOf(value);
            // Without this check, a subquery would mistake a variable that the grouping has dropped for a new one.
            for (Expr subquery : subqueries) {
                subquery.variables().stream()
                        .filter(name -> before.has(name) && !name.startsWith(Expr.Variable.HIDDEN))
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
