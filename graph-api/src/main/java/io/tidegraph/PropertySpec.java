package io.tidegraph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;

/** A property in a {@link VertexSpec} or an {@link EdgeSpec}. Immutable. */
public final class PropertySpec {
    private final String name;
    private final ValueType type;
    private final boolean hot;
    private final Indexing indexing;

    PropertySpec(String name, ValueType type, boolean hot, Indexing indexing) {
        this.name = requireNonNull(name);
        this.type = requireNonNull(type);
        this.hot = hot;
        this.indexing = requireNonNull(indexing);
    }

    /** As {@link Property#name}. */
    public String name() {
        return name;
    }

    /** As {@link Property#type}. */
    public ValueType type() {
        return type;
    }

    /** As {@link Property#isHot}. */
    public boolean isHot() {
        return hot;
    }

    /** As {@link Property#indexing}. */
    public Indexing indexing() {
        return indexing;
    }

    static List<PropertySpec> withIndex(List<PropertySpec> properties, String name, Indexing indexing) {
        List<PropertySpec> changed = new ArrayList<>(properties);
        for (int i = 0; i < changed.size(); i++) {
            PropertySpec property = changed.get(i);
            if (property.name.equals(name)) {
                changed.set(i, new PropertySpec(name, property.type, property.hot, indexing));
                return List.copyOf(changed);
            }
        }
        throw new SchemaException("Declare the property '" + name + "' before its index");
    }

    static List<PropertySpec> with(List<PropertySpec> properties, String name, ValueType type, boolean hot) {
        if (properties.stream().anyMatch(property -> property.name.equals(name))) {
            throw new SchemaException("The property '" + name + "' is declared twice");
        }
        return Checks.append(properties, new PropertySpec(name, type, hot, Indexing.NONE));
    }
}
