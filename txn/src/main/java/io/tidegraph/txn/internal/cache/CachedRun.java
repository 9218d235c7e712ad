package io.tidegraph.txn.internal.cache;

import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.RowEdit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The newest edges of a run, or all of them. */
final class CachedRun extends Block implements CacheEntry {
    private static final int OVERHEAD_BYTES = 64;

    final long since;

    /** Whether the cells beyond the rows are free for the entry that follows this one. */
    private final boolean ownsSpareCells;

    private boolean marked;

    CachedRun(Block block, long since, boolean ownsSpareCells) {
        super(block.cells(), block.stride(), block.count(), block.older());
        this.since = since;
        this.ownsSpareCells = ownsSpareCells;
    }

    /**
     * A run's newest edges after a commit, at most about {@code maxRows} of them, in cells that nobody else adds to. It is
     * null if none of them is left, though older ones are.
     */
    static @Nullable Block changed(Block newest, RunChange change, int maxRows) {
        List<RowEdit> edits = new ArrayList<>(change.sorted());
        long total = newest.older() + newest.count() + change.growth();
        if (newest.older() > 0) {
            edits.removeIf(edit -> Block.compareRows(edit.row(), 0, newest.cells(), 0) < 0);
        }
        if (edits.size() > maxRows || !appends(newest, edits)) {
            Block edited = newest.edited(0, newest.count(), edits, 0);
            int dropped = Math.max(0, edited.count() - maxRows);
            return edited.count() == 0 && total > 0
                    ? null
                    : edited.slice(dropped, edited.count(), total - edited.count() + dropped);
        }
        // A hub gets a row with nearly every commit, so its rows are copied only now and then.
        int stride = newest.stride();
        int kept = newest.count();
        long[] cells = newest.cells();
        boolean ownsSpare = newest instanceof CachedRun cached && cached.ownsSpareCells;
        if (!ownsSpare || (kept + edits.size()) * stride > cells.length) {
            kept = Math.min(kept, maxRows);
            int start = (newest.count() - kept) * stride;
            cells = Arrays.copyOfRange(cells, start, start + (kept + kept / 4 + edits.size()) * stride);
        }
        for (RowEdit edit : edits) {
            System.arraycopy(edit.row(), 0, cells, kept++ * stride, stride);
        }
        return new Block(cells, stride, kept, total - kept);
    }

    private static boolean appends(Block newest, List<RowEdit> edits) {
        for (RowEdit edit : edits) {
            if (edit.removes() || edit.row().length != newest.stride()) {
                return false;
            }
        }
        return edits.isEmpty()
                || newest.count() == 0
                || Block.compareRows(edits.get(0).row(), 0, newest.cells(), newest.lastOffset()) > 0;
    }

    boolean hit(long version) {
        if (!marked) {
            marked = true;
        }
        return since <= version;
    }

    @Override
    public int weightBytes() {
        return OVERHEAD_BYTES + cells().length * Long.BYTES;
    }

    @Override
    public boolean takeMark() {
        boolean was = marked;
        marked = false;
        return was;
    }
}
