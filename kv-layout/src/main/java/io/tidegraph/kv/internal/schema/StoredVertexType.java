package io.tidegraph.kv.internal.schema;

import io.tidegraph.ConstraintException;
import io.tidegraph.Property;
import io.tidegraph.SchemaException;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import io.tidegraph.kv.internal.value.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** A vertex type. Its key's parts are found through an index of their own; without a key, its vertices' ids are. */
public final class StoredVertexType extends StoredType implements VertexType {
    final List<String> keyNames;

    private final int keyIndexId;
    private final List<StoredProperty> keyParts;
    private final boolean longKey;

    StoredVertexType(TypeDef def, List<String> keyNames, int keyIndexId) {
        super(def);
        this.keyNames = keyNames;
        this.keyIndexId = keyIndexId;
        keyParts = keyNames.stream().map(this::property).toList();
        longKey = keyParts.size() == 1 && keyParts.get(0).type() == ValueType.INTEGER;
    }

    @Override
    public List<Property> key() {
        return Collections.unmodifiableList(keyParts);
    }

    public List<StoredProperty> keyParts() {
        return keyParts;
    }

    public int keyIndexId() {
        return keyIndexId;
    }

    /** Whether the key is one integer. */
    public boolean hasLongKey() {
        return longKey;
    }

    /** An application's key in canonical form: a {@code Long}, a {@code String}, or a list of two or more. */
    public Object convertKey(Object key) {
        if (keyParts.isEmpty()) {
            throw new SchemaException(name() + " has no key");
        }
        if (keyParts.size() == 1 && !(key instanceof List<?>)) {
            return keyParts.get(0).convert(key);
        }
        if (!(key instanceof List<?> parts)
                || parts.size() != keyParts.size()
                || parts.stream().anyMatch(Objects::isNull)) {
            throw new ConstraintException(
                    "The key of " + name() + " has the parts " + keyNames + ", unlike " + Values.describe(key));
        }
        List<Object> converted = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            converted.add(keyParts.get(i).convert(parts.get(i)));
        }
        return converted.size() == 1 ? converted.get(0) : List.copyOf(converted);
    }

    @Override
    public VertexSpec toSpec() {
        VertexSpec spec = VertexSpec.named(name());
        for (StoredProperty property : storedProperties()) {
            spec = hasRole(property)
                    ? spec.key(property.name(), property.type())
                    : spec.property(property.name(), property.type());
            spec = spec.index(property.name(), property.indexing());
        }
        return spec;
    }

    @Override
    StoredType with(TypeDef changed) {
        return new StoredVertexType(changed, keyNames, keyIndexId);
    }

    @Override
    boolean hasRole(StoredProperty property) {
        return keyParts.contains(property);
    }
}
