package io.tidegraph.kv.internal.layout;

import java.util.Arrays;
import java.util.List;

/**
 * Consecutive edges of a run, decoded: rows of time, neighbour, edge id and hot cells, sorted on the first three.
 * Never changed once made. The cache extends it, which saves a pointer on every read.
 */
public class Block {
    public static final int TIME = 0;
    public static final int NEIGHBOUR = 1;
    public static final int EDGE_ID = 2;
    public static final int MIN_STRIDE = 3;
    public static final Block EMPTY = new Block(new long[0], MIN_STRIDE, 0, 0);

    private final long[] cells;
    private final int stride;
    private final int count;
    private final long older;

    /** A block of the first {@code count} rows of {@code stride} cells each. */
    public Block(long[] cells, int stride, int count, long older) {
        this.cells = cells;
        this.stride = stride;
        this.count = count;
        this.older = older;
    }

    public static int compareRows(long[] cells, int offset, long[] otherCells, int otherOffset) {
        for (int column = 0; column < MIN_STRIDE; column++) {
            int order = Long.compare(cells[offset + column], otherCells[otherOffset + column]);
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }

    /** The number of rows, out of {@code count} from {@code start} on, whose time is below {@code time}. */
    public static int countBefore(long[] cells, int start, int stride, int count, long time) {
        // Most windows take in one end of a run or the other.
        if (count == 0 || cells[start] >= time) {
            return 0;
        }
        int high = count - 1;
        if (cells[start + high * stride] < time) {
            return count;
        }
        int low = 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (cells[start + middle * stride] < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Consecutive blocks, oldest first, as one. */
    public static Block join(List<Block> blocks, long older) {
        int stride = MIN_STRIDE;
        int count = 0;
        for (Block block : blocks) {
            stride = Math.max(stride, block.stride);
            count += block.count;
        }
        RowBuffer rows = new RowBuffer(stride, count);
        for (Block block : blocks) {
            rows.addRows(block, 0, block.count);
        }
        return rows.toBlock(older);
    }

    public final long[] cells() {
        return cells;
    }

    /** The cells in a row. A block written before a hot property was declared lacks its column. */
    public final int stride() {
        return stride;
    }

    public final int count() {
        return count;
    }

    /** For a block that ends its run, how many edges come before it. Otherwise 0. */
    public final long older() {
        return older;
    }

    public final long time(int row) {
        return cells[row * stride];
    }

    public final int lastOffset() {
        return (count - 1) * stride;
    }

    public final int countBefore(long time) {
        return countBefore(cells, 0, stride, count, time);
    }

    /**
     * The first of the rows from {@code from} until {@code until} that is above another row or, if {@code order} is -1
     * rather than 0, at or above it.
     */
    public final int firstAbove(int from, int until, long[] otherCells, int otherOffset, int order) {
        if (from == until || compareRows(cells, (until - 1) * stride, otherCells, otherOffset) <= order) {
            return until;
        }
        int low = from;
        int high = until - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (compareRows(cells, middle * stride, otherCells, otherOffset) <= order) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** A copy of the rows from {@code from} until {@code until}. */
    public final Block slice(int from, int until, long newOlder) {
        return new Block(Arrays.copyOfRange(cells, from * stride, until * stride), stride, until - from, newOlder);
    }

    /** The rows from {@code from} until {@code until} with sorted edits applied. */
    public final Block edited(int from, int until, List<RowEdit> edits, long newOlder) {
        int newStride = stride;
        for (RowEdit edit : edits) {
            newStride = Math.max(newStride, edit.row().length);
        }
        RowBuffer rows = new RowBuffer(newStride, until - from + edits.size());
        int row = from;
        for (RowEdit edit : edits) {
            int start = row;
            while (row < until && compareRows(cells, row * stride, edit.row(), 0) < 0) {
                row++;
            }
            rows.addRows(this, start, row);
            if (row < until && compareRows(cells, row * stride, edit.row(), 0) == 0) {
                row++;
            }
            if (!edit.removes()) {
                rows.addRow(edit.row(), 0, edit.row().length);
            }
        }
        rows.addRows(this, row, until);
        return rows.toBlock(newOlder);
    }
}
