package io.tidegraph.kv.internal.layout;

import java.util.Comparator;

/** Puts or removes one row of a run. Edits order, and replace each other, by time, neighbour and edge id. */
public final class RowEdit {
    public static final Comparator<RowEdit> ORDER = (edit, other) -> Block.compareRows(edit.row, 0, other.row, 0);

    private final long[] row;
    private final boolean removes;

    private RowEdit(long[] row, boolean removes) {
        this.row = row;
        this.removes = removes;
    }

    public static RowEdit put(long[] row) {
        return new RowEdit(row, false);
    }

    public static RowEdit remove(long time, long neighbour, long edge) {
        return new RowEdit(new long[] {time, neighbour, edge}, true);
    }

    /** A search bound that sorts before every edit with this time. */
    public static RowEdit before(long time) {
        return remove(time, Long.MIN_VALUE, Long.MIN_VALUE);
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
