package io.tidegraph.queries.language.internal.plan;

import static java.util.Objects.requireNonNull;

import io.tidegraph.ElementType;
import io.tidegraph.queries.language.internal.ast.Expr;
import io.tidegraph.queries.language.internal.ast.Layers;
import io.tidegraph.queries.language.internal.value.Kind;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The variables in scope, with their slots. Those that a subquery imports stay in scope throughout it. */
public final class SlotScope {
    private final Layers<Binding> imported;
    private final Layers<Binding> variables;

    /**
     * Where a variable is, and what is known of it.
     *
     * @param types on a closed graph, those that the vertex or edge can have; null if any
     * @param lengthOnly whether the slot holds just the number of edges of this list or path
     */
    public record Binding(int slot, Kind kind, @Nullable List<? extends ElementType> types, boolean lengthOnly) {
        Binding(int slot, Kind kind) {
            this(slot, kind, null, false);
        }

        Binding in(int otherSlot) {
            return new Binding(otherSlot, kind, types, lengthOnly);
        }
    }

    public SlotScope(Map<String, Binding> imported) {
        this(new Layers<>(imported));
    }

    private SlotScope(Layers<Binding> imported) {
        this(imported, imported.inner());
    }

    private SlotScope(Layers<Binding> imported, Layers<Binding> variables) {
        this.imported = imported;
        this.variables = variables;
    }

    SlotScope copy() {
        return new SlotScope(imported, variables.copy());
    }

    SlotScope cleared() {
        return new SlotScope(imported);
    }

    /** Returns the scope of a subquery that sees every variable. This one must not change while that is in use. */
    SlotScope nested() {
        return new SlotScope(variables);
    }

    /** Returns an inner scope with one more variable. This one must not change while the inner one is in use. */
    SlotScope with(String name, Binding binding) {
        SlotScope inner = new SlotScope(imported, variables.inner());
        inner.put(name, binding);
        return inner;
    }

    boolean has(String name) {
        return variables.get(name) != null;
    }

    Binding get(String name) {
        return requireNonNull(variables.get(name), name);
    }

    int slot(String name) {
        return get(name).slot;
    }

    public void put(String name, Binding binding) {
        variables.put(name, binding);
    }

    void putAll(SlotScope other) {
        other.variables.all().forEach(this::put);
    }

    /** Takes over the variables of {@code inner} that are new, and returns their slots. */
    int[] adopt(SlotScope inner) {
        List<String> added = inner.variables.all().keySet().stream()
                .filter(name -> !has(name))
                .toList();
        added.forEach(name -> put(name, inner.get(name)));
        return added.stream().mapToInt(this::slot).toArray();
    }

    List<String> names() {
        return variables.all().keySet().stream()
                .filter(name -> !name.startsWith(Expr.Variable.HIDDEN))
                .toList();
    }

    int[] slots() {
        return names().stream().mapToInt(this::slot).distinct().toArray();
    }
}
