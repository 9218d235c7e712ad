package io.tidegraph.txn.internal.cache;

import io.tidegraph.kv.internal.layout.Block;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The small entries of neighbouring vertices, side by side in one array. A traversal meets few edges per vertex, so
 * its time goes to processor cache misses, and an object per entry would cost three where this costs one.
 *
 * <p>An entry is its version and then rows of cells. Its <em>span</em> packs where the rows start, how many they are
 * and how wide, so the processor learns a loop's length without waiting for the rows. The array is only appended to:
 * readers need no lock, and may hold on to cells for as long as they like.
 */
public final class PackedPage {
    /** In place of a span: the page has no entry that the reader may use. */
    public static final int MISS = 0;

    /** Holds nothing, and spares readers a null check. */
    public static final PackedPage NONE = new PackedPage(0);

    /** The largest entry. With it, a full page and half as much spare room still has every start within 16 bits. */
    static final int MAX_ENTRY_CELLS = 127;

    private static final VarHandle SPAN = MethodHandles.arrayElementVarHandle(int[].class);
    private static final int OVERHEAD_BYTES = 80 + CacheTable.PAGE_SLOTS * Integer.BYTES;
    /** All entries without rows share the version in the first cell, which a fill can only make more recent. */
    private static final int NO_ROWS = span(1, 0, 0);

    private final int[] spans = new int[CacheTable.PAGE_SLOTS];
    private final long[] cells;
    // These two change under the cache's lock. A reader sees them through the span, which is released after them.
    private long newestSince;
    private int used = 1;
    // Threads race on this freely: a lost mark costs one early eviction.
    private boolean marked;

    private PackedPage(int room) {
        // One spare cell, so that even an entry without rows starts within the array.
        cells = new long[2 + room];
    }

    public static int start(int span) {
        return span >>> 16;
    }

    public static int rows(int span) {
        return span & 0xFF;
    }

    /** The cells in each row; 0 if there are no rows. */
    public static int stride(int span) {
        return (span >> 8) & 0xFF;
    }

    /** The span of a vertex's entry in {@link #cells}, or {@link #MISS}. */
    public int find(long vertex, long version) {
        int span = (int) SPAN.getAcquire(spans, CacheTable.slot(vertex));
        if (span == MISS || (newestSince > version && cells[start(span) - 1] > version)) {
            return MISS;
        }
        if (!marked) {
            marked = true;
        }
        return span;
    }

    /** Reads a vertex's first cell into the processor's cache. The value means nothing, so no ordering is needed. */
    public long touch(long vertex) {
        return cells[start(spans[CacheTable.slot(vertex)])];
    }

    /** As {@link #touch}, for all of an entry that is about to be copied. It runs under the cache's lock. */
    long touchEnds(long vertex) {
        int span = spans[CacheTable.slot(vertex)];
        int last = Math.max(0, rows(span) * stride(span) - 1);
        return cells[start(span)] + cells[start(span) + last / 2] + cells[start(span) + last];
    }

    public long[] cells() {
        return cells;
    }

    /** As {@link #find}, under the cache's lock, and without counting as a use. */
    int span(long vertex) {
        return spans[CacheTable.slot(vertex)];
    }

    long since(int span) {
        return cells[start(span) - 1];
    }

    boolean holds(long vertex) {
        return spans[CacheTable.slot(vertex)] != MISS;
    }

    void remove(long vertex) {
        SPAN.setRelease(spans, CacheTable.slot(vertex), MISS);
    }

    boolean hasRoomFor(int entryCells) {
        return !equals(NONE) && (entryCells == 0 || used + 1 + entryCells <= cells.length);
    }

    void put(long vertex, long[] source, int rows, int stride, long since) {
        newestSince = Math.max(newestSince, since);
        if (rows == 0) {
            cells[0] = Math.max(cells[0], since);
        }
        SPAN.setRelease(spans, CacheTable.slot(vertex), rows == 0 ? NO_ROWS : append(source, 0, rows, stride, since));
    }

    /** The cells of an entry from before {@code version} once a row is at its end, or 0 if it cannot go there. */
    int cellsAfterAppending(long vertex, long[] row, long version) {
        int span = spans[CacheTable.slot(vertex)];
        int length = rows(span) * stride(span);
        boolean fits = stride(span) == row.length
                && length + row.length <= MAX_ENTRY_CELLS
                && cells[start(span) - 1] < version
                && Block.compareRows(cells, start(span) + length - row.length, row, 0) < 0;
        return fits ? length + row.length : 0;
    }

    void append(long vertex, long[] row, long since) {
        int span = spans[CacheTable.slot(vertex)];
        int copy = append(cells, start(span), rows(span), stride(span), since);
        System.arraycopy(row, 0, cells, used, row.length);
        used += row.length;
        newestSince = Math.max(newestSince, since);
        SPAN.setRelease(spans, CacheTable.slot(vertex), span(start(copy), rows(span) + 1, row.length));
    }

    /** A copy without the replaced entries, and with room for one of this size and more. */
    PackedPage repacked(int entryCells) {
        int live = 0;
        for (int span : spans) {
            live += rows(span) == 0 ? 0 : 1 + rows(span) * stride(span);
        }
        PackedPage copy = new PackedPage(live + live / 2 + 1 + entryCells);
        copy.cells[0] = cells[0];
        copy.newestSince = newestSince;
        copy.marked = marked;
        for (int slot = 0; slot < spans.length; slot++) {
            int span = spans[slot];
            copy.spans[slot] = rows(span) == 0
                    ? span
                    : copy.append(cells, start(span), rows(span), stride(span), cells[start(span) - 1]);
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

    private int append(long[] source, int offset, int rows, int stride, long since) {
        int start = used + 1;
        cells[used] = since;
        System.arraycopy(source, offset, cells, start, rows * stride);
        used = start + rows * stride;
        return span(start, rows, stride);
    }

    private static int span(int start, int rows, int stride) {
        return (start << 16) | (stride << 8) | rows;
    }
}
