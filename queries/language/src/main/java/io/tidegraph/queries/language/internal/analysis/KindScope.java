package io.tidegraph.queries.language.internal.analysis;

import io.tidegraph.queries.language.internal.ast.Expr;
import io.tidegraph.queries.language.internal.ast.Layers;
import io.tidegraph.queries.language.internal.ast.PlanningMeter;
import io.tidegraph.queries.language.internal.ast.Position;
import io.tidegraph.queries.language.internal.value.Kind;
import io.tidegraph.queries.language.internal.value.Names;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The variables in scope, with their kinds. Those that a subquery imports stay in scope throughout it. */
final class KindScope {
    final PlanningMeter effort;
    private final Layers<Kind> imported;
    private final Layers<Kind> kinds;

    KindScope(PlanningMeter effort, Map<String, Kind> imported) {
        this(effort, new Layers<>(imported));
    }

    private KindScope(PlanningMeter effort, Layers<Kind> imported) {
        this(effort, imported, imported.inner());
    }

    private KindScope(PlanningMeter effort, Layers<Kind> imported, Layers<Kind> kinds) {
        effort.tick();
        this.effort = effort;
        this.imported = imported;
        this.kinds = kinds;
    }

    /** Returns an inner scope. This one must not change while the inner one is in use. */
    KindScope inner() {
        return new KindScope(effort, imported, kinds.inner());
    }

    /** The scope of a subquery that imports all of this one. */
    KindScope nested() {
        return new KindScope(effort, kinds);
    }

    KindScope with(String name, Kind kind) {
        KindScope inner = inner();
        inner.put(name, kind);
        return inner;
    }

    /** Returns a scope with only the imported variables, to which a projection then adds its columns. */
    KindScope cleared() {
        return new KindScope(effort, imported);
    }

    boolean has(String name) {
        return kinds.get(name) != null;
    }

    void put(String name, Kind kind) {
        kinds.put(name, kind);
    }

    Map<String, Kind> all() {
        return kinds.all();
    }

    /** The variables that this scope has declared or matched itself. */
    List<String> ownNames() {
        return named(kinds.ownNames());
    }

    List<String> names() {
        return named(all().keySet());
    }

    Kind kindOf(Expr.Variable variable) {
        Kind kind = kinds.get(variable.name());
        if (kind == null) {
            throw variable.at()
                    .error("Unknown variable " + Names.quote(variable.name()) + Names.hint(variable.name(), names()));
        }
        return kind;
    }

    void declare(String name, Kind kind, Position at) {
        if (has(name)) {
            throw at.error("The variable " + Names.quote(name) + " is already defined");
        }
        put(name, kind);
    }

    /** Declares a variable of a pattern, unless it is in scope and can be of that kind. */
    void match(String name, Kind kind, Position at) {
        Kind known = kinds.get(name);
        put(name, kind);
        if (known != null && known != kind && known != Kind.ANY && known != Kind.NULL) {
            throw at.error("The variable " + Names.quote(name) + " is " + known.phrase() + ", not " + kind.phrase());
        }
    }

    private static List<String> named(Set<String> names) {
        return names.stream()
                .filter(name -> !name.startsWith(Expr.Variable.HIDDEN))
                .toList();
    }
}
