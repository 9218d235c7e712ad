package io.tidegraph.kv.internal.schema;

import io.tidegraph.Indexing;
import io.tidegraph.PropertySpec;
import java.util.ArrayList;
import java.util.List;

/**
 * What vertex types and edge types both store.
 *
 * @param slotCount the slots ever given out, dropped properties included
 * @param columnCount the columns of a block's rows: time, neighbour, edge id and the hot properties ever declared
 */
record TypeDef(int id, String name, List<PropertyDef> properties, int slotCount, int columnCount) {
    static final int FIXED_COLUMNS = 3;

    static TypeDef empty(int id, String name) {
        return new TypeDef(id, name, List.of(), 0, FIXED_COLUMNS);
    }

    TypeDef adding(PropertySpec spec) {
        List<PropertyDef> longer = new ArrayList<>(properties);
        int column = spec.isHot() ? columnCount : PropertyDef.COLD;
        longer.add(new PropertyDef(
                slotCount, spec.name(), spec.type(), column, Indexing.NONE, PropertyDef.NO_INDEX, false));
        return new TypeDef(id, name, List.copyOf(longer), slotCount + 1, columnCount + (spec.isHot() ? 1 : 0));
    }

    TypeDef replacing(PropertyDef changed) {
        List<PropertyDef> replaced = properties.stream()
                .map(property -> property.slot() == changed.slot() ? changed : property)
                .toList();
        return new TypeDef(id, name, replaced, slotCount, columnCount);
    }

    TypeDef dropping(int slot) {
        List<PropertyDef> kept =
                properties.stream().filter(property -> property.slot() != slot).toList();
        return new TypeDef(id, name, kept, slotCount, columnCount);
    }
}
