package io.tidegraph.bulkload.internal.mapping;

import io.tidegraph.bulkload.internal.csv.Style;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How the files of one type and one style have been read.
 *
 * @param style null for files that release 1.0.0 imported, since it recorded none
 */
public record Precedent(@Nullable Style style, MappingEntry source) {
    /** Whether files with this delimiter can be these. Decimal commas go with semicolons, and points with commas. */
    public boolean allows(char delimiter) {
        if (style != null) {
            return style.delimiter() == delimiter;
        }
        return source.dialect()
                .delimiter()
                .map(stated -> stated == delimiter)
                .orElseGet(() -> !(delimiter == ',' && hasOnly("decimal", "comma"))
                        && !(delimiter == ';' && hasOnly("decimal", "point")));
    }

    /** Whether a file of another style is saved as these were or, if their style is not known, can have been. */
    public boolean allows(Style other) {
        if (style != null) {
            return style.equals(other);
        }
        return allows(other.delimiter()) && !(other.dates().equals(".") && hasOnly("date-order", "mdy"));
    }

    private boolean hasOnly(String setting, String value) {
        return source.fields().stream()
                .map(field -> field.form().settings().get(setting))
                .filter(Objects::nonNull)
                .collect(Collectors.toSet())
                .equals(Set.of(value));
    }
}
