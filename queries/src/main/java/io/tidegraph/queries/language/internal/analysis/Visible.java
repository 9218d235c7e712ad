package io.tidegraph.queries.language.internal.analysis;

import io.tidegraph.queries.language.internal.ast.Expr;
import io.tidegraph.queries.language.internal.ast.Position;
import io.tidegraph.queries.language.internal.value.Kind;
import io.tidegraph.queries.language.internal.value.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The variables in scope, with their kinds. Those that a subquery imports stay in scope throughout it. */
final class Visible {
    final Map<String, Kind> kinds;
    private final Map<String, Kind> imported;

    Visible(Map<String, Kind> imported) {
        this.imported = imported;
        kinds = new LinkedHashMap<>(imported);
    }

    Visible copy() {
        Visible copy = new Visible(imported);
        copy.kinds.putAll(kinds);
        return copy;
    }

    Visible with(String name, Kind kind) {
        Visible copy = copy();
        copy.kinds.put(name, kind);
        return copy;
    }

    /** What is left after a projection of nothing. */
    Visible cleared() {
        return new Visible(imported);
    }

    boolean has(String name) {
        return kinds.containsKey(name);
    }

    List<String> names() {
        return kinds.keySet().stream()
                .filter(name -> !name.startsWith(Expr.Variable.HIDDEN))
                .toList();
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
        if (kinds.put(name, kind) != null) {
            throw at.error("The variable " + Names.quote(name) + " is already defined");
        }
    }

    /** Declares a variable of a pattern, unless it is in scope and can be of that kind. */
    void match(String name, Kind kind, Position at) {
        Kind known = kinds.put(name, kind);
        if (known != null && known != kind && known != Kind.ANY && known != Kind.NULL) {
            throw at.error("The variable " + Names.quote(name) + " is " + known.phrase() + ", not " + kind.phrase());
        }
    }
}
