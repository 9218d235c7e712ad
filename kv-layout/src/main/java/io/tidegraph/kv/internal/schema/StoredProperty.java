package io.tidegraph.kv.internal.schema;

import io.tidegraph.ConstraintException;
import io.tidegraph.Indexing;
import io.tidegraph.Property;
import io.tidegraph.ValueType;
import io.tidegraph.kv.internal.value.Values;
import org.jspecify.annotations.Nullable;

/** A property of a {@link StoredType}. */
public final class StoredProperty implements Property {
    final PropertyDef def;

    private final StoredType owner;
    private final int slot;
    private final int column;
    private final ValueType type;

    StoredProperty(StoredType owner, PropertyDef def) {
        this.owner = owner;
        this.def = def;
        slot = def.slot();
        column = def.column();
        type = def.type();
    }

    @Override
    public String name() {
        return def.name();
    }

    @Override
    public ValueType type() {
        return type;
    }

    @Override
    public StoredType owner() {
        return owner;
    }

    @Override
    public boolean isHot() {
        return column != PropertyDef.COLD;
    }

    /** The index that readers can use. */
    @Override
    public Indexing indexing() {
        return def.indexReady() ? def.indexing() : Indexing.NONE;
    }

    /** The index that writers must keep up, which may still be incomplete. */
    public Indexing maintainedIndexing() {
        return def.indexing();
    }

    public int indexId() {
        return def.indexId();
    }

    public int slot() {
        return slot;
    }

    /** The place in a block's rows, if the property is hot. */
    public int column() {
        return column;
    }

    public boolean isNumeric() {
        return type == ValueType.FLOAT || type == ValueType.DECIMAL || type == ValueType.INTEGER;
    }

    /** The value as it will be read back, or an error that names this property. */
    public Object convert(Object value) {
        Object converted;
        try {
            converted = Values.convert(type, value);
        } catch (ConstraintException e) {
            throw new ConstraintException(this + ": " + e.getMessage());
        }
        if (converted == null) {
            throw new ConstraintException(this + " is of type " + type + ", which cannot hold the "
                    + value.getClass().getSimpleName() + " " + Values.describe(value));
        }
        return converted;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StoredProperty property
                && name().equals(property.name())
                && owner.equals(property.owner);
    }

    @Override
    public int hashCode() {
        return 31 * owner.hashCode() + name().hashCode();
    }

    @Override
    public String toString() {
        return owner.name() + "." + name();
    }
}
