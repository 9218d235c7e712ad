package io.tidegraph.kv.internal.layout;

import java.util.Comparator;

/** Puts or removes one row of a run. Edits order, and replace each other, by time, neighbour and edge id. */
public final class RowEdit {
    public static final Comparator<RowEdit> ORDER = (edit, other) -> Block.compareRows(edit.row, 0, other.row, 0);

    private final long[] row;
    private final boolean removes;

    private final boolean wasStored;

    private RowEdit(long[] row, boolean removes, boolean wasStored) {
        this.wasStored = wasStored;
        this.row = row;
        this.removes = removes;
    }

    /** Puts a row that the run lacks. */
    public static RowEdit put(long[] row) {
        return new RowEdit(row, false, false);
    }

    /** Removes a row that the run has. */
    public static RowEdit remove(long time, long neighbour, long edge) {
        return new RowEdit(new long[] {time, neighbour, edge}, true, true);
    }

    /** A search bound that sorts before every edit with this time. */
    public static RowEdit before(long time) {
        return remove(time, Long.MIN_VALUE, Long.MIN_VALUE);
    }

    /** The one edit that stands for an earlier edit of the same row and then this one. */
    public RowEdit after(RowEdit earlier) {
        return new RowEdit(row, removes, earlier.wasStored);
    }

    /** Whether the run had the row before this edit. */
    public boolean wasStored() {
        return wasStored;
    }

    public long[] row() {
        return row;
    }

    public boolean removes() {
        return removes;
    }

    public long time() {
        return row[Block.TIME];
    }
}
