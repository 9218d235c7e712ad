package io.tidegraph.queries.language.internal.analysis;

import static java.util.Objects.requireNonNull;

import io.tidegraph.queries.language.internal.ast.Clause;
import io.tidegraph.queries.language.internal.ast.Expr;
import io.tidegraph.queries.language.internal.ast.PlanningMeter;
import io.tidegraph.queries.language.internal.ast.Union;
import io.tidegraph.queries.language.internal.value.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks a query clause by clause. */
public final class Analyzer {
    private KindScope scope;
    private final Role role;

    /** The query's columns, which are null until a RETURN has been checked. */
    private @Nullable Map<String, Kind> columns;

    private enum Role {
        STATEMENT,
        CALLED,
        EXPRESSION
    }

    private Analyzer(KindScope scope, Role role) {
        this.scope = scope;
        this.role = role;
    }

    public static void check(Union query, PlanningMeter effort) {
        Clause.CallProcedure lone = query.loneCall();
        if (lone == null || lone.yields() != null) {
            union(query, branch -> new KindScope(effort, Map.of()), Role.STATEMENT, lone != null);
        } else if (lone.arguments() != null) {
            lone.arguments().forEach(new ExpressionCheck(new KindScope(effort, Map.of()))::kindOf);
        }
    }

    /** Returns a projection's items, with a {@code *} replaced by the variables in scope. */
    public static List<Clause.Item> items(Clause.Project clause, Supplier<List<String>> inScope) {
        List<Clause.Item> items = new ArrayList<>();
        if (clause.star()) {
            Set<String> unlisted = new TreeSet<>(inScope.get());
            clause.items().forEach(item -> unlisted.remove(item.name()));
            unlisted.forEach(name -> items.add(new Clause.Item(new Expr.Variable(name, clause.at()), name, true)));
        }
        items.addAll(clause.items());
        return items;
    }

    /** Whether a branch of {@code CALL { }} begins with a WITH, which imports outer variables when no list does. */
    public static boolean importsByWith(List<Clause> branch) {
        return branch.get(0) instanceof Clause.Project with && with.form() == Clause.Project.Form.WITH;
    }

    /** Returns the scope at the end of the subquery. */
    static KindScope subquery(Expr.Subquery subquery, KindScope outer) {
        if (subquery.query().writes()) {
            throw subquery.at().error("A subquery within an expression cannot write");
        }
        Analyzer last = union(subquery.query(), branch -> outer.nested(), Role.EXPRESSION, true);
        if (subquery.answer() == Expr.Subquery.Answer.COLLECT && (last.columns == null || last.columns.size() != 1)) {
            throw subquery.at().error("A COLLECT or VALUE subquery returns exactly one column");
        }
        return last.scope;
    }

    /** Checks a number of rows or edges, which must be the same for every row. */
    static void constant(PlanningMeter effort, @Nullable Expr count, String what) {
        if (count == null) {
            return;
        }
        new ExpressionCheck(new KindScope(effort, Map.of())).kindOf(count);
        if (count instanceof Expr.Literal literal && !(literal.value() instanceof Long whole && whole >= 0)) {
            throw count.at().error(what + " must be an integer of 0 or more");
        }
    }

    private static Analyzer union(Union query, Function<List<Clause>, KindScope> start, Role role, boolean mayEndOpen) {
        Analyzer previous = null;
        for (List<Clause> branch : query.branches()) {
            Analyzer analyzer = new Analyzer(start.apply(branch), role);
            analyzer.branch(branch, mayEndOpen);
            if (previous != null && !previous.columnNames().equals(analyzer.columnNames())) {
                throw branch.get(branch.size() - 1).at().error("All parts of a UNION must return the same columns");
            }
            if (previous != null && analyzer.columns != null) {
                analyzer.columns.replaceAll((name, kind) -> Kind.ANY);
            }
            previous = analyzer;
        }
        return requireNonNull(previous);
    }

    private Set<String> columnNames() {
        return columns == null ? Set.of() : columns.keySet();
    }

    private void branch(List<Clause> clauses, boolean mayEndOpen) {
        boolean complete = false;
        for (Clause clause : clauses) {
            if (columns != null) {
                throw clause.at().error("Nothing can follow RETURN or FINISH");
            }
            complete = clause(clause);
        }
        if (!complete && !mayEndOpen) {
            throw clauses.get(clauses.size() - 1)
                    .at()
                    .error("A query ends with RETURN, FINISH or a clause that writes");
        }
    }

    /** Returns whether a query may end with this clause. */
    private boolean clause(Clause clause) {
        ExpressionCheck check = new ExpressionCheck(scope);
        if (clause instanceof Clause.Match match) {
            new PatternCheck(scope).match(match);
        } else if (clause instanceof Clause.Unwind unwind) {
            check.kindOf(unwind.source());
            scope.declare(unwind.variable(), Kind.ANY, unwind.at());
        } else if (clause instanceof Clause.Project project) {
            ProjectionCheck projection = new ProjectionCheck(project, scope);
            boolean last = project.form() != Clause.Project.Form.WITH;
            scope = projection.check(!last || role == Role.CALLED);
            columns = last ? projection.columns : null;
            return last;
        } else if (clause instanceof Clause.CallQuery call) {
            return subquery(call);
        } else if (clause instanceof Clause.CallProcedure call) {
            if (call.arguments() == null && !scope.all().isEmpty()) {
                throw call.at().error("A procedure's arguments go in parentheses");
            }
            Objects.requireNonNullElse(call.arguments(), List.<Expr>of()).forEach(check::kindOf);
            if (call.yields() != null) {
                call.yields().forEach(column -> scope.declare(column.variable(), Kind.ANY, column.at()));
            }
            check.condition(call.where());
            return call.yields() == null;
        } else {
            update(clause, check);
        }
        return clause.writes();
    }

    private void update(Clause clause, ExpressionCheck check) {
        if (clause instanceof Clause.Create create) {
            create.chains().forEach(chain -> new PatternCheck(scope).create(chain, false));
        } else if (clause instanceof Clause.Merge merge) {
            new PatternCheck(scope).create(merge.chain(), true);
            merge.onCreate().forEach(change -> edits(change.edits(), check));
            merge.onMatch().forEach(change -> edits(change.edits(), check));
        } else if (clause instanceof Clause.Change change) {
            edits(change.edits(), check);
        } else if (clause instanceof Clause.ForEach each) {
            check.expect(each.source(), List.of(Kind.LIST));
            for (Clause inner : each.body()) {
                if (!(inner instanceof Clause.Update)) {
                    throw inner.at().error("FOREACH takes only clauses that write");
                }
            }
            new Analyzer(scope.with(each.variable(), Kind.ANY), role).branch(each.body(), true);
        } else {
            clause.expressions().forEach(deleted -> check.expect(deleted, List.of(Kind.NODE, Kind.EDGE, Kind.PATH)));
        }
    }

    private static void edits(List<Clause.Edit> edits, ExpressionCheck check) {
        for (Clause.Edit edit : edits) {
            check.expect(edit.target(), List.of(Kind.NODE, Kind.EDGE));
            check.expect(edit.key(), List.of(Kind.STRING));
            check.kindOf(edit.value());
        }
    }

    private boolean subquery(Clause.CallQuery call) {
        Map<String, Kind> imported = new HashMap<>();
        for (Expr.Variable variable : Objects.requireNonNullElse(call.imports(), List.<Expr.Variable>of())) {
            imported.putAll(
                    variable.isVariable(Expr.Variable.ALL)
                            ? scope.all()
                            : Map.of(variable.name(), scope.kindOf(variable)));
        }
        Function<List<Clause>, KindScope> start = branch -> {
            KindScope inner = new KindScope(scope.effort, imported);
            if (call.imports() == null && importsByWith(branch)) {
                scope.all().forEach(inner::put);
            }
            return inner;
        };
        Map<String, Kind> returned = union(call.query(), start, Role.CALLED, false).columns;
        if (returned != null) {
            returned.forEach((name, kind) -> scope.declare(name, kind, call.at()));
        }
        return returned == null || returned.isEmpty();
    }
}
