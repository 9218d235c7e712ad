package io.tidegraph;

import static java.util.Objects.requireNonNull;

import java.util.List;

/**
 * The declaration of a vertex type. Immutable: each step returns a longer copy. A step throws {@link SchemaException}
 * if it repeats a property, and {@link Transaction#declare(VertexSpec)} checks the rest.
 */
public final class VertexSpec {
    private final String name;
    private final List<PropertySpec> properties;
    private final List<String> keyNames;

    private VertexSpec(String name, List<PropertySpec> properties, List<String> keyNames) {
        this.name = name;
        this.properties = properties;
        this.keyNames = keyNames;
    }

    /** Starts a type that has no key and no properties. */
    public static VertexSpec named(String name) {
        return new VertexSpec(requireNonNull(name), List.of(), List.of());
    }

    /** Adds an integer or string property as the next part of the unique key. */
    public VertexSpec key(String property, ValueType type) {
        return new VertexSpec(
                name, PropertySpec.with(properties, property, type, false), Checks.append(keyNames, property));
    }

    /** Adds a property, which a vertex may leave without a value. */
    public VertexSpec property(String property, ValueType type) {
        return new VertexSpec(name, PropertySpec.with(properties, property, type, false), keyNames);
    }

    /** Indexes a property that this declaration already has. */
    public VertexSpec index(String property, Indexing indexing) {
        return new VertexSpec(name, PropertySpec.withIndex(properties, property, indexing), keyNames);
    }

    /** The type's name. */
    public String name() {
        return name;
    }

    /** All properties in the order given, the key's included. */
    public List<PropertySpec> properties() {
        return properties;
    }

    /** The parts of the key, in order; empty if there is no key. */
    public List<String> keyNames() {
        return keyNames;
    }
}
