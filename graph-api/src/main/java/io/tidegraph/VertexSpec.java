package io.tidegraph;

import static java.util.Objects.requireNonNull;

import java.util.List;

/** The declaration of a vertex type. Immutable: each step returns a longer copy. */
public final class VertexSpec {
    private final String name;
    private final List<PropertySpec> properties;
    private final List<String> keyNames;

    private VertexSpec(String name, List<PropertySpec> properties, List<String> keyNames) {
        this.name = name;
        this.properties = properties;
        this.keyNames = keyNames;
    }

    public static VertexSpec named(String name) {
        return new VertexSpec(requireNonNull(name), List.of(), List.of());
    }

    /** Adds an integer or string property as the next part of the unique key. */
    public VertexSpec key(String property, ValueType type) {
        return new VertexSpec(
                name, PropertySpec.with(properties, property, type, false), Checks.append(keyNames, property));
    }

    public VertexSpec property(String property, ValueType type) {
        return new VertexSpec(name, PropertySpec.with(properties, property, type, false), keyNames);
    }

    /** Indexes a property that this declaration already has. */
    public VertexSpec index(String property, Indexing indexing) {
        return new VertexSpec(name, PropertySpec.withIndex(properties, property, indexing), keyNames);
    }

    public String name() {
        return name;
    }

    public List<PropertySpec> properties() {
        return properties;
    }

    public List<String> keyNames() {
        return keyNames;
    }
}
