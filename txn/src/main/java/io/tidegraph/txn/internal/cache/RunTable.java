package io.tidegraph.txn.internal.cache;

import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.RowEdit;
import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** The cached runs of one label: short ones packed together, and the newest edges of the others as blocks. */
public final class RunTable {
    private final PackedTable shortRuns;
    private final PagedEntryTable longRuns;

    RunTable(CacheSpace space) {
        shortRuns = space.register(new PackedTable(space));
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
        PackedPage page = shortRuns.page(vertex);
        int span = page.find(vertex, version);
        if (span == PackedPage.MISS) {
            return null;
        }
        int start = PackedPage.start(span);
        int rows = PackedPage.rows(span);
        int stride = PackedPage.stride(span);
        return rows == 0
                ? Block.EMPTY
                : new Block(Arrays.copyOfRange(page.cells(), start, start + rows * stride), stride, rows, 0);
    }

    static boolean isShort(Block newest) {
        return newest.older() == 0 && newest.count() * newest.stride() <= PackedPage.MAX_ENTRY_CELLS;
    }

    void put(long vertex, Block newest, long since, boolean ownsSpareCells) {
        // A commit brings only one entry up to date, so there must be no other.
        remove(vertex);
        if (isShort(newest)) {
            shortRuns.put(vertex, newest.cells(), newest.count(), newest.stride(), since);
        } else {
            longRuns.put(vertex, new CachedRun(newest, since, ownsSpareCells));
        }
    }

    /** Brings a run up to date if it is cached. Doing so twice drops it, and so does no harm. */
    void change(long vertex, RunChange change, long version, int maxRows) {
        Collection<RowEdit> edits = change.sorted();
        if (edits.size() == 1
                && change.growth() == 1
                && shortRuns.append(vertex, edits.iterator().next().row(), version)) {
            return;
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

    private boolean holds(long vertex) {
        return longRuns.get(vertex) != null || shortRuns.page(vertex).holds(vertex);
    }

    private void remove(long vertex) {
        shortRuns.remove(vertex);
        longRuns.remove(vertex);
    }
}
