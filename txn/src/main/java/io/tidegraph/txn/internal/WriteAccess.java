package io.tidegraph.txn.internal;

import io.tidegraph.ElementType;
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

    static void requireUpdate(@Nullable AccessCheck check, PropertyValues values, Set<String> properties) {
        if (check == null) {
            return;
        }
        // A new key would shed a guarded value as a deletion does, since another vertex can then take the old key.
        if (properties.isEmpty()) {
            check.require(Action.UPDATE, values.type().name());
        } else if (values.type() instanceof VertexType type
                && type.key().stream().anyMatch(part -> properties.contains(part.name()))) {
            requireWhole(check, Action.UPDATE, values);
        }
        List<String> labels = labels(values);
        properties.forEach(property -> check.requireProperty(Action.UPDATE, labels, property));
    }

    /** For deleting a property from all of a type's elements, or with an empty name many whole elements, unseen. */
    static void requireSweep(@Nullable AccessCheck check, ElementType type, String property) {
        if (check != null) {
            check.requireProperty(Action.DELETE, List.of(type.name()), property);
        }
    }

    private static List<String> labels(PropertyValues values) {
        List<String> labels = new ArrayList<>(values.labels());
        labels.add(0, values.type().name());
        return labels;
    }
}
