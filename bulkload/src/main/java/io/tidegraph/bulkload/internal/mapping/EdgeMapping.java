package io.tidegraph.bulkload.internal.mapping;

import io.tidegraph.EdgeType;
import io.tidegraph.Property;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What makes the rows of a source edges.
 *
 * @param missing what happens if an end is in no vertex file; null to create it only if its type has no such file
 * @param roles the names of the properties that have a role
 */
public record EdgeMapping(
        EdgeEnd from, EdgeEnd to, @Nullable Missing missing, Map<Role, String> roles) {
    /** What to do about an end that no vertex file lists. */
    public enum Missing {
        CREATE,
        REJECT,
        SKIP
    }

    /** What a property can mean to its edge. */
    public enum Role {
        TIME,
        AMOUNT,
        CURRENCY,
        ID;

        public Optional<Property> in(EdgeType type) {
            return switch (this) {
                case TIME -> type.timeProperty();
                case AMOUNT -> type.amountProperty();
                case CURRENCY -> type.currencyProperty();
                case ID -> type.idProperty();
            };
        }
    }

    public List<EdgeEnd> ends() {
        return List.of(from, to);
    }
}
