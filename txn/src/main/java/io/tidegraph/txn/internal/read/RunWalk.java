package io.tidegraph.txn.internal.read;

import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.RowBuffer;
import io.tidegraph.kv.internal.layout.RowEdit;
import io.tidegraph.kv.internal.runs.BlockSource;
import io.tidegraph.kv.internal.runs.NetRows;
import io.tidegraph.kv.internal.runs.RunPiece;
import io.tidegraph.txn.internal.draft.RunEdits;
import io.tidegraph.txn.internal.snapshot.Tombstones;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The general way through a window of a run, a block at a time: older blocks from the engine, with the transaction's
 * edits merged in and edges to tombstones left out. A block may have edges outside the window, or none.
 */
final class RunWalk {
    private final StoreReader reader;
    private final long run;
    private final boolean forwards;
    private final Tombstones tombstones;

    /** The transaction's edits of the window, as they were when it was opened. */
    private final List<RowEdit> allEdits;

    private final long editsFrom;
    private final long editsUntil;
    private Block newest;
    private long from;
    private long until;
    private boolean begun;
    private @Nullable BlockSource blocks;
    private List<RowEdit> edits;
    private long reachedTime;

    RunWalk(StoreReader reader, long run, Block newest, long from, long until, boolean forwards) {
        this.reader = reader;
        this.run = run;
        this.newest = newest;
        this.forwards = forwards;
        tombstones = reader.tombstones().touch(run) ? reader.tombstones() : Tombstones.NONE;
        reachedTime = forwards ? Long.MIN_VALUE : Long.MAX_VALUE;
        RunEdits written = reader.edits(run);
        edits = written == null ? List.of() : written.between(from, until);
        allEdits = edits;
        editsFrom = from;
        editsUntil = until;
        this.from = from;
        this.until = until;
    }

    boolean hasBegun() {
        return begun;
    }

    Block newest() {
        return newest;
    }

    /** Takes more of the run's newest edges, before the walk has begun. */
    void widenTo(Block wider) {
        newest = wider;
    }

    /** Whether stored totals can stand for the edges. They count those that tombstones hide. */
    boolean hasTotals() {
        return tombstones.isEmpty() && reader.view.snapshot.codec().isLayered();
    }

    /** The run's pieces, of which the transaction's edits are the newest. */
    List<RunPiece> pieces() {
        List<RunPiece> pieces = reader.view.snapshot.pieces(run);
        if (!allEdits.isEmpty()) {
            pieces = new ArrayList<>(pieces);
            RowBuffer removed = new RowBuffer(Block.MIN_STRIDE, 0);
            allEdits.stream()
                    .filter(RowEdit::wasStored)
                    .forEach(edit -> removed.addRow(edit.row(), 0, Block.MIN_STRIDE));
            new NetRows(removed.toBlock(0), Block.EMPTY.edited(0, 0, allEdits, 0)).addTo(pieces, run, null);
        }
        return pieces;
    }

    /** Whether all edges returned so far come before {@code time} in the walk's order. */
    boolean isBefore(long time) {
        return forwards ? reachedTime < time : reachedTime > time;
    }

    /** Seeks to a narrower window that lies wholly beyond the blocks returned so far. */
    void narrowTo(long newFrom, long newUntil) {
        from = newFrom;
        until = newUntil;
        blocks = null;
    }

    /** The next block, or null at the end. */
    @Nullable
    Block next() {
        begun = true;
        if (blocks == null) {
            blocks = reader.view.snapshot.walk(run, newest, from, until, forwards);
        }
        Block stored = blocks.next();
        if (stored == null && edits.isEmpty()) {
            return null;
        }
        Block block = stored == null ? Block.EMPTY : stored;
        List<RowEdit> reached = takeEdits(stored);
        if (!reached.isEmpty()) {
            // A cached block can be far longer than the window.
            block = block.edited(block.countBefore(editsFrom), block.countBefore(editsUntil), reached, 0);
        }
        if (stored != null) {
            reachedTime = stored.time(forwards ? stored.count() - 1 : 0);
        }
        return tombstones.isEmpty() ? block : withoutTombstones(block);
    }

    /** The edits up to the far end of a block, or all that are left after the last. */
    private List<RowEdit> takeEdits(@Nullable Block block) {
        int size = edits.size();
        int taken = 0;
        while (taken < size && (block == null || reaches(block, edits.get(forwards ? taken : size - 1 - taken)))) {
            taken++;
        }
        if (taken == 0) {
            return List.of();
        }
        List<RowEdit> reached = forwards ? edits.subList(0, taken) : edits.subList(size - taken, size);
        edits = forwards ? edits.subList(taken, size) : edits.subList(0, size - taken);
        return reached;
    }

    private boolean reaches(Block block, RowEdit edit) {
        return forwards
                ? Block.compareRows(edit.row(), 0, block.cells(), block.lastOffset()) <= 0
                : Block.compareRows(edit.row(), 0, block.cells(), 0) >= 0;
    }

    private Block withoutTombstones(Block block) {
        RowBuffer kept = new RowBuffer(block.stride(), block.count());
        for (int row = 0; row < block.count(); row++) {
            if (!tombstones.contains(block.cells()[row * block.stride() + Block.NEIGHBOUR])) {
                kept.addRows(block, row, row + 1);
            }
        }
        return kept.toBlock(0);
    }
}
