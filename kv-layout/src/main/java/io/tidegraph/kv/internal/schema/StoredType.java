package io.tidegraph.kv.internal.schema;

import io.tidegraph.ElementType;
import io.tidegraph.Indexing;
import io.tidegraph.Property;
import io.tidegraph.SchemaException;
import io.tidegraph.VertexType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A vertex or edge type with its id and its properties' slots. */
public abstract sealed class StoredType implements ElementType permits StoredVertexType, StoredEdgeType {
    final TypeDef def;

    private final int id;
    private final List<StoredProperty> properties;
    private final List<StoredProperty> indexed;
    private final Map<String, StoredProperty> byName = new HashMap<>();

    StoredType(TypeDef def) {
        this.def = def;
        id = def.id();
        List<StoredProperty> all = new ArrayList<>();
        List<StoredProperty> withIndex = new ArrayList<>();
        for (PropertyDef propertyDef : def.properties()) {
            StoredProperty property = new StoredProperty(this, propertyDef);
            all.add(property);
            byName.put(property.name(), property);
            if (property.maintainedIndexing() != Indexing.NONE) {
                withIndex.add(property);
            }
        }
        properties = List.copyOf(all);
        indexed = List.copyOf(withIndex);
    }

    abstract StoredType with(TypeDef changed);

    /** Whether the property is part of the key, or an edge's time, amount, currency or id. */
    abstract boolean hasRole(StoredProperty property);

    public final int id() {
        return id;
    }

    @Override
    public final String name() {
        return def.name();
    }

    @Override
    public final List<Property> properties() {
        return Collections.unmodifiableList(properties);
    }

    public final List<StoredProperty> storedProperties() {
        return properties;
    }

    /** The properties whose index writers must keep up. */
    public final List<StoredProperty> indexedProperties() {
        return indexed;
    }

    public final int slotCount() {
        return def.slotCount();
    }

    public final @Nullable StoredProperty propertyOrNull(@Nullable String name) {
        return byName.get(name);
    }

    @Override
    public final Optional<Property> findProperty(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    @Override
    public final StoredProperty property(String name) {
        StoredProperty property = byName.get(name);
        if (property == null) {
            throw new SchemaException(name() + " has no property '" + name + "'; it has "
                    + properties.stream().map(StoredProperty::name).toList());
        }
        return property;
    }

    /** Today's form of a property that an application may have held since an earlier schema. */
    @SuppressWarnings("ReferenceEquality") // Identity is the fast path; the names decide otherwise.
    public final StoredProperty resolve(Property handle) {
        if (handle instanceof StoredProperty stored && stored.owner() == this) {
            return stored;
        }
        if (!equals(handle.owner())) {
            throw new SchemaException("The property " + handle + " does not belong to " + name());
        }
        return property(handle.name());
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof StoredType type
                && (this instanceof VertexType) == (type instanceof VertexType)
                && name().equals(type.name());
    }

    @Override
    public final int hashCode() {
        return name().hashCode();
    }

    @Override
    public final String toString() {
        return name();
    }
}
