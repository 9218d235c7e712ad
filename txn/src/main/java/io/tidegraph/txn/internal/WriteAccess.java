package io.tidegraph.txn.internal;

import io.tidegraph.ElementType;
import io.tidegraph.Indexing;
import io.tidegraph.Property;
import io.tidegraph.Schema;
import io.tidegraph.VertexType;
import io.tidegraph.kv.internal.layout.PropertyValues;
import io.tidegraph.spi.AccessCheck;
import io.tidegraph.spi.AccessCheck.Action;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts a write's questions to the access check, if there is one. */
final class WriteAccess {
    private WriteAccess() {}

    /** For an action that bears on an element with all its properties. */
    static void requireWhole(@Nullable AccessCheck check, Action action, PropertyValues values) {
        if (check != null) {
            List<String> labels = labels(values);
            check.require(action, values.type().name());
            values.toMap().forEach((property, value) -> {
                if (!value.equals(false)) {
                    check.requireProperty(action, labels, property);
                }
            });
        }
    }

    static void requireUpdate(
            @Nullable AccessCheck check, Schema schema, PropertyValues values, Set<String> properties) {
        if (check == null) {
            return;
        }
        // A new key would shed a guarded value as a deletion does, since another vertex can then take the old key.
        if (properties.isEmpty()) {
            check.require(Action.UPDATE, values.type().name());
        } else if (identify(properties, values.type())
                || values.labels().stream()
                        .flatMap(label -> schema.findVertexType(label).stream())
                        .anyMatch(type -> identify(properties, type))) {
            requireWhole(check, Action.UPDATE, values);
        }
        List<String> labels = labels(values);
        properties.forEach(property -> check.requireProperty(Action.UPDATE, labels, property));
    }

    /** For deleting a property from all of a type's elements, or with an empty name many whole elements, unseen. */
    static void requireSweep(@Nullable AccessCheck check, Schema schema, ElementType type, String property) {
        if (check != null) {
            boolean anyLabel = schema.isOpen() && type instanceof VertexType;
            check.requireProperty(Action.DELETE, anyLabel ? List.of(type.name(), "") : List.of(type.name()), property);
        }
    }

    /** Whether one of these is part of the type's key or, if it has none, is unique. */
    private static boolean identify(Set<String> properties, ElementType type) {
        List<Property> key = type instanceof VertexType vertices ? vertices.key() : List.of();
        return properties.stream()
                .flatMap(name -> type.findProperty(name).stream())
                .anyMatch(property -> key.isEmpty() ? property.indexing() == Indexing.UNIQUE : key.contains(property));
    }

    private static List<String> labels(PropertyValues values) {
        List<String> labels = new ArrayList<>(values.labels());
        labels.add(0, values.type().name());
        return labels;
    }
}
