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
public record MappedField(String property, List<String> columns, Form form, boolean optional, Indexing indexing) {
    public static MappedField of(String property, String column, Form form) {
        return new MappedField(property, List.of(column), form, false, Indexing.NONE);
    }

    public MappedField withForm(Form other) {
        return new MappedField(property, columns, other, optional, indexing);
    }

    public MappedField withColumns(List<String> others) {
        return new MappedField(property, others, form, optional, indexing);
    }

    public MappedField asOptional() {
        return new MappedField(property, columns, form, true, indexing);
    }
}
