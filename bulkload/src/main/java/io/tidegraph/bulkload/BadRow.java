package io.tidegraph.bulkload;

/** A row that cannot be loaded. Immutable. Its {@code toString} gives the fault in one line. */
public interface BadRow {
    /** The file as it was named to the importer. */
    String file();

    /** The line on which the row starts, counted from 1. */
    long line();

    /** The column at fault; empty if it is the row as a whole. */
    String column();

    /** What stands there. */
    String value();

    /** In words, what would have been accepted. */
    String expected();
}
