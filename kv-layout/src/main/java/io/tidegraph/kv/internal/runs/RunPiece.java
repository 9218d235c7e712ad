package io.tidegraph.kv.internal.runs;

import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.totals.RowTotals;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows that one place adds to a run, or removes from what older places have added. A row is removed only if it is
 * there and added only if it is not, so counts and sums over the pieces are exact.
 *
 * @param tail the piece's newest rows, or all of them
 * @param olderBlocks where its other rows are stored, if it may have any
 * @param storedTail the tail's bytes, if it is stored, which may end in the root of the other rows' totals
 * @param totals those of the tail, if that stays in memory for more than one reader
 */
@SuppressWarnings("ArrayRecordComponent") // Pieces are never compared.
public record RunPiece(
        long run,
        boolean removes,
        Block tail,
        @Nullable StoredRuns olderBlocks,
        byte @Nullable [] storedTail,
        @Nullable RowTotals totals,
        @Nullable LongPiece memory) {
    /** Adds the piece of rows in memory to a list, unless it has none. */
    public static void addTo(List<RunPiece> pieces, long run, boolean removes, Block rows, @Nullable RowTotals totals) {
        if (rows.count() > 0) {
            pieces.add(new RunPiece(run, removes, rows, null, null, totals, null));
        }
    }

    /** How many edges the run gains by this piece. */
    long growth() {
        return (removes ? -1 : 1) * (tail.older() + tail.count());
    }

    /** The blocks that may hold edges of a window. */
    public BlockSource walk(long from, long until, boolean forwards) {
        if (memory != null && until <= memory.firstTime) {
            return () -> null;
        }
        return new BlockWalk(olderBlocks, run, tail, from, until, forwards);
    }
}
