package io.tidegraph.txn.internal.cache;

import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.RowEdit;
import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * The cached runs of one label. Short ones are packed together, and so are the ends of others where a few rows will do.
 * The rest are blocks of their newest edges.
 */
public final class RunTable {
    /** A longer end would take too long to copy for each reader. */
    private static final int MAX_END_ROWS = 15;

    /** What readers wanted is remembered for between one and two times this many changes. */
    private static final int CHANGES_PER_PERIOD = 1 << 16;

    private static final int CHANGES_PER_TRIMMED_PAGE = 64;

    private final CacheSpace space;
    private final PackedTable shortRuns;

    /** Each entry starts with a row whose first cell counts the run's older edges. */
    private final PackedTable ends;

    private final PagedEntryTable longRuns;

    /** The earliest start of a window in this period. Readers race on it freely, since it only guides the trimming. */
    private long wantedFrom = Long.MAX_VALUE;

    // These three change under the cache's lock.
    private long wantedEarlier = Long.MAX_VALUE;
    private int changes;
    private int nextTrimmedPage;

    RunTable(CacheSpace space) {
        this.space = space;
        shortRuns = space.register(new PackedTable(space));
        ends = space.register(new PackedTable(space));
        longRuns = space.register(new PagedEntryTable(space));
    }

    /** Each entry is a whole run, its rows as in a {@link Block}. */
    public PackedTable shortRuns() {
        return shortRuns;
    }

    /** A run's newest edges. A short run is copied, so readers try {@link #shortRuns} first. */
    public @Nullable Block find(long vertex, long version) {
        if (longRuns.get(vertex) instanceof CachedRun run && run.hit(version)) {
            return run;
        }
        Block end = copy(ends, vertex, version, 1);
        return end != null ? end : copy(shortRuns, vertex, version, 0);
    }

    /** Says that a reader wants edges from a time on. */
    public void noteWanted(long from) {
        if (from < wantedFrom) {
            wantedFrom = from;
        }
    }

    static boolean isShort(Block newest) {
        return newest.older() == 0 && newest.count() * newest.stride() <= PackedPage.MAX_ENTRY_CELLS;
    }

    /** A run's newest edges without those before a time, but for one, which shows that nothing later is missing. */
    static Block since(Block newest, long from) {
        int unwanted = newest.countBefore(from) - 1;
        return unwanted <= 0 ? newest : newest.slice(unwanted, newest.count(), newest.older() + unwanted);
    }

    void put(long vertex, Block newest, long since, boolean ownsSpareCells) {
        // A commit brings only one entry up to date, so there must be no other.
        remove(vertex);
        int stride = newest.stride();
        int cells = newest.count() * stride;
        if (isShort(newest)) {
            shortRuns.put(vertex, newest.cells(), newest.count(), stride, since);
        } else if (newest.count() <= MAX_END_ROWS && cells + stride <= PackedPage.MAX_ENTRY_CELLS) {
            long[] entry = new long[stride + cells];
            entry[0] = newest.older();
            System.arraycopy(newest.cells(), 0, entry, stride, cells);
            ends.put(vertex, entry, 1 + newest.count(), stride, since);
        } else {
            longRuns.put(vertex, new CachedRun(newest, since, ownsSpareCells));
        }
    }

    /** Reads what a change will. See {@link Prefetch}. */
    long touch(long vertex) {
        return shortRuns.page(vertex).touchEnds(vertex) + ends.page(vertex).touchEnds(vertex);
    }

    /** Brings a run up to date if it is cached. Doing so twice drops it, and so does no harm. */
    void change(long vertex, RunChange change, long version, int maxRows) {
        if (++changes % CHANGES_PER_PERIOD == 0) {
            wantedEarlier = wantedFrom;
            wantedFrom = Long.MAX_VALUE;
        }
        if (changes % CHANGES_PER_TRIMMED_PAGE == 0 && space.isCrowded()) {
            trimNextPage();
        }
        Collection<RowEdit> edits = change.sorted();
        if (edits.size() == 1 && change.growth() == 1) {
            long[] row = edits.iterator().next().row();
            if (shortRuns.append(vertex, row, version) || ends.append(vertex, row, version)) {
                return;
            }
        }
        Block before = find(vertex, version - 1);
        if (before == null && !holds(vertex)) {
            return;
        }
        remove(vertex);
        Block after = before == null ? null : CachedRun.changed(before, change, maxRows);
        if (after != null) {
            put(vertex, after, version, true);
        }
    }

    /**
     * Cached runs grow with every commit. So before anything has to be evicted, the history that no reader has lately
     * wanted is dropped. What is left of an entry has been true for as long as the whole.
     */
    private void trimNextPage() {
        long from = Math.min(wantedFrom, wantedEarlier);
        int pages = Math.max(longRuns.pageCount(), Math.max(shortRuns.pageCount(), ends.pageCount()));
        if (from == Long.MIN_VALUE || from == Long.MAX_VALUE || pages == 0) {
            return;
        }
        int page = nextTrimmedPage % pages;
        nextTrimmedPage = page + 1;
        long first = (long) page * CacheTable.PAGE_SLOTS;
        boolean trimmed = false;
        for (long vertex = first; vertex < first + CacheTable.PAGE_SLOTS; vertex++) {
            if (longRuns.get(vertex) instanceof CachedRun run) {
                trim(vertex, run, run.since, from);
            } else {
                trimmed |= trim(shortRuns, vertex, 0, from) || trim(ends, vertex, 1, from);
            }
        }
        if (trimmed) {
            shortRuns.repack(page);
            ends.repack(page);
        }
    }

    private boolean trim(PackedTable table, long vertex, int headRows, long from) {
        PackedPage page = table.page(vertex);
        int span = page.span(vertex);
        return PackedPage.rows(span) > headRows + 2
                && trim(vertex, rowsOf(page, span, headRows), page.since(span), from);
    }

    private boolean trim(long vertex, Block newest, long since, long from) {
        boolean pays = newest.countBefore(from) > 1 + newest.count() / 3;
        if (pays) {
            put(vertex, since(newest, from), since, false);
        }
        return pays;
    }

    private static @Nullable Block copy(PackedTable table, long vertex, long version, int headRows) {
        PackedPage page = table.page(vertex);
        int span = page.find(vertex, version);
        return span == PackedPage.MISS ? null : rowsOf(page, span, headRows);
    }

    private static Block rowsOf(PackedPage page, int span, int headRows) {
        int stride = PackedPage.stride(span);
        int rows = PackedPage.rows(span) - headRows;
        int start = PackedPage.start(span) + headRows * stride;
        long older = headRows == 0 ? 0 : page.cells()[PackedPage.start(span)];
        return rows == 0
                ? Block.EMPTY
                : new Block(Arrays.copyOfRange(page.cells(), start, start + rows * stride), stride, rows, older);
    }

    private boolean holds(long vertex) {
        return longRuns.get(vertex) != null
                || shortRuns.page(vertex).holds(vertex)
                || ends.page(vertex).holds(vertex);
    }

    private void remove(long vertex) {
        shortRuns.remove(vertex);
        ends.remove(vertex);
        longRuns.remove(vertex);
    }
}
