package io.tidegraph.bulkload.internal.mapping;

import io.tidegraph.Indexing;
import io.tidegraph.bulkload.internal.value.Form;
import java.util.List;

/**
 * A property and the column that it comes from.
 *
 * @param columns names or positions, of which the first that a file has is used
 * @param optional whether a file may lack the column
 */
public record Field(String property, List<String> columns, Form form, boolean optional, Indexing indexing) {
    public static Field of(String property, String column, Form form) {
        return new Field(property, List.of(column), form, false, Indexing.NONE);
    }

    public Field withForm(Form other) {
        return new Field(property, columns, other, optional, indexing);
    }

    public Field withColumns(List<String> others) {
        return new Field(property, others, form, optional, indexing);
    }

    public Field asOptional() {
        return new Field(property, columns, form, true, indexing);
    }
}
