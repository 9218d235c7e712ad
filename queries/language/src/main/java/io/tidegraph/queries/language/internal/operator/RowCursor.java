package io.tidegraph.queries.language.internal.operator;

/** A step of a plan within one run. */
public interface RowCursor {
    /** Starts again from the first row, using the values that earlier steps have put into the slots. */
    void open();

    /** Fills this step's slots with its next row. After it has returned false, it is not called until it is opened. */
    boolean next();

    /** Counts the rows of a step that was just opened. It need not fill any slot. */
    default long count() {
        long count = 0;
        while (next()) {
            count++;
        }
        return count;
    }

    /** Gives all rows of a step that was just opened to an aggregation. A step may hand over whole cursors instead. */
    default void feed(EdgeTotals totals) {
        while (next()) {
            totals.addRow();
        }
    }
}
