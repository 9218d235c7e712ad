package io.tidegraph.queries.language.internal.ast;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Names with their meanings, on top of those of an outer scope, which are not copied. So a statement with many variables
 * and many inner scopes takes linear time. The outer scope must stay as it is while this one is in use.
 */
public final class Layers<T> {
    private final @Nullable Layers<T> outer;
    private final Map<String, T> own;

    public Layers(Map<String, T> names) {
        this(null, names);
    }

    private Layers(@Nullable Layers<T> outer, Map<String, T> names) {
        this.outer = outer;
        own = new LinkedHashMap<>(names);
    }

    public Layers<T> inner() {
        return new Layers<>(this, Map.of());
    }

    /** Returns a copy, which later changes to this scope do not affect. */
    public Layers<T> copy() {
        return new Layers<>(outer, own);
    }

    public @Nullable T get(String name) {
        T meaning = own.get(name);
        return meaning != null || outer == null ? meaning : outer.get(name);
    }

    public void put(String name, T meaning) {
        own.put(name, meaning);
    }

    /** A new map of all names, the outermost first. */
    public Map<String, T> all() {
        Map<String, T> all = outer == null ? new LinkedHashMap<>() : outer.all();
        all.putAll(own);
        return all;
    }

    /** The names of the innermost layer. */
    public Set<String> ownNames() {
        return Collections.unmodifiableSet(own.keySet());
    }
}
