package io.tidegraph.bulkload.internal.message;

/** A row that cannot be loaded. The column is empty if the fault lies in the row as a whole. */
public record RowFault(String file, long line, String column, String value, String expected) {
    /** The fault in one line, with a long value cut short. */
    @Override
    public String toString() {
        String place = file + ", line " + line + (column.isEmpty() ? "" : ", column " + Words.quote(column));
        return place + ": found " + (value.isEmpty() ? "no value" : Words.quote(value)) + ", expected " + expected;
    }
}
