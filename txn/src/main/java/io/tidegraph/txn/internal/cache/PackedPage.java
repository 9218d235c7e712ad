package io.tidegraph.txn.internal.cache;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The small entries of neighbouring vertices, side by side in one array. A traversal meets few edges per vertex, so
 * its time goes to processor cache misses, and an object per entry would cost three where this costs one.
 *
 * <p>An entry is a header, with its version and shape, and then rows of cells. The array is only appended to, so
 * readers need no lock and may hold on to cells for as long as they like.
 */
public final class PackedPage {
    /** From {@link #find}: the page has no entry that the reader may use. */
    public static final int MISS = -1;

    /** Holds nothing, and spares readers a null check. */
    public static final PackedPage NONE = new PackedPage(0);

    static final int MAX_ENTRY_CELLS = 127;

    private static final VarHandle HEADER_POSITION = MethodHandles.arrayElementVarHandle(char[].class);
    private static final int OVERHEAD_BYTES = 64 + Table.PAGE_SLOTS * Character.BYTES;
    private static final int SHAPE_BITS = 16;
    private static final int UNKNOWN = 0;
    /** All entries without rows share this header, which every fill can only make more recent. */
    private static final int SHARED_EMPTY = 1;

    private static final int FIRST_FREE = 2;

    private final char[] headerPositions = new char[Table.PAGE_SLOTS];
    private final long[] cells;
    private int used = FIRST_FREE;
    private boolean marked;

    private PackedPage(int room) {
        cells = new long[FIRST_FREE + room];
        cells[UNKNOWN] = Long.MAX_VALUE;
    }

    /** Where the rows of a vertex's entry start in {@link #cells}, or {@link #MISS}. */
    public int find(long vertex, long version) {
        int header = (char) HEADER_POSITION.getAcquire(headerPositions, Table.slot(vertex));
        if (cells[header] >>> SHAPE_BITS > version) {
            return MISS;
        }
        if (!marked) {
            marked = true;
        }
        return header + 1;
    }

    public long[] cells() {
        return cells;
    }

    public int rows(int start) {
        return (int) cells[start - 1] & 0xFF;
    }

    /** The cells in each row; 0 if there are no rows. */
    public int stride(int start) {
        return (int) cells[start - 1] >> 8 & 0xFF;
    }

    boolean holds(long vertex) {
        return headerPositions[Table.slot(vertex)] != UNKNOWN;
    }

    void remove(long vertex) {
        HEADER_POSITION.setRelease(headerPositions, Table.slot(vertex), (char) UNKNOWN);
    }

    boolean hasRoomFor(int entryCells) {
        return !equals(NONE) && (entryCells == 0 || used + 1 + entryCells <= cells.length);
    }

    void put(long vertex, long[] source, int rows, int stride, long since) {
        int header = SHARED_EMPTY;
        if (rows == 0) {
            cells[header] = Math.max(cells[header], since << SHAPE_BITS);
        } else {
            header = used;
            cells[header] = since << SHAPE_BITS | (long) stride << 8 | rows;
            System.arraycopy(source, 0, cells, header + 1, rows * stride);
            used += 1 + rows * stride;
        }
        HEADER_POSITION.setRelease(headerPositions, Table.slot(vertex), (char) header);
    }

    /** A copy without the replaced entries, and with room for one of this size and more. */
    PackedPage repacked(int entryCells) {
        int live = 0;
        for (char header : headerPositions) {
            live += length(header);
        }
        PackedPage copy = new PackedPage(live + live / 2 + 1 + entryCells);
        copy.cells[SHARED_EMPTY] = cells[SHARED_EMPTY];
        copy.marked = marked;
        for (int slot = 0; slot < headerPositions.length; slot++) {
            char header = headerPositions[slot];
            copy.headerPositions[slot] = header < FIRST_FREE ? header : (char) copy.used;
            System.arraycopy(cells, header, copy.cells, copy.used, length(header));
            copy.used += length(header);
        }
        return copy;
    }

    int weightBytes() {
        return equals(NONE) ? 0 : OVERHEAD_BYTES + cells.length * Long.BYTES;
    }

    boolean takeMark() {
        boolean was = marked;
        marked = false;
        return was;
    }

    private int length(int header) {
        return header < FIRST_FREE ? 0 : 1 + rows(header + 1) * stride(header + 1);
    }
}
