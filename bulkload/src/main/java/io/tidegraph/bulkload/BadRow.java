package io.tidegraph.bulkload;

import io.tidegraph.bulkload.internal.text.Words;

/**
 * A row that cannot be loaded.
 *
 * @param line the line on which the row starts, counted from 1
 * @param column the column at fault; empty if it is the row as a whole
 * @param value what stands there
 * @param expected what would have been accepted
 */
public record BadRow(String file, long line, String column, String value, String expected) {
    /** The fault in one line, with a long value cut short. */
    @Override
    public String toString() {
        String place = file + ", line " + line + (column.isEmpty() ? "" : ", column " + Words.quote(column));
        return place + ": found " + (value.isEmpty() ? "no value" : Words.quote(value)) + ", expected " + expected;
    }
}
