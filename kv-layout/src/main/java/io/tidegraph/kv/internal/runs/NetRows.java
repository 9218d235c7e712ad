package io.tidegraph.kv.internal.runs;

import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.RowBuffer;
import io.tidegraph.kv.internal.totals.RowTotals;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a series of additions and removals comes to: the rows that it takes from whatever came before, and the rows that
 * it then adds. A changed row is in both.
 */
public record NetRows(Block removed, Block added) {
    public static final NetRows NONE = new NetRows(Block.EMPTY, Block.EMPTY);

    public NetRows with(Block rows) {
        return rows.count() == 0 ? this : new NetRows(removed, union(added, rows));
    }

    public NetRows without(Block rows) {
        if (rows.count() == 0) {
            return this;
        }
        return new NetRows(union(removed, difference(rows, added)), difference(added, rows));
    }

    public NetRows then(NetRows later) {
        return without(later.removed).with(later.added);
    }

    /** Takes the totals of the added rows, if it is worth keeping any. */
    public void addTo(List<RunPiece> pieces, long run, @Nullable RowTotals totals) {
        RunPiece.addTo(pieces, run, true, removed, null);
        RunPiece.addTo(pieces, run, false, added, totals);
    }

    private static Block union(Block some, Block others) {
        if (some.count() == 0 || others.count() == 0) {
            return some.count() == 0 ? others : some;
        }
        RowBuffer rows = new RowBuffer(Math.max(some.stride(), others.stride()), some.count() + others.count());
        Block first = some;
        Block second = others;
        int firstRow = 0;
        int secondRow = 0;
        // The two take turns, each with all its rows before the other's next. Mostly one turn each is enough.
        while (secondRow < second.count()) {
            int end = first.firstAbove(firstRow, first.count(), second.cells(), secondRow * second.stride(), 0);
            rows.addRows(first, firstRow, end);
            Block swapped = first;
            first = second;
            second = swapped;
            firstRow = secondRow;
            secondRow = end;
        }
        rows.addRows(first, firstRow, first.count());
        return rows.toBlock(0);
    }

    private static Block difference(Block block, Block unwanted) {
        if (block.count() == 0 || unwanted.count() == 0) {
            return block;
        }
        RowBuffer kept = new RowBuffer(block.stride(), block.count());
        int row = 0;
        for (int offset = 0; offset <= unwanted.lastOffset() && row < block.count(); offset += unwanted.stride()) {
            int end = block.firstAbove(row, block.count(), unwanted.cells(), offset, -1);
            kept.addRows(block, row, end);
            boolean matches = end < block.count()
                    && Block.compareRows(block.cells(), end * block.stride(), unwanted.cells(), offset) == 0;
            row = matches ? end + 1 : end;
        }
        kept.addRows(block, row, block.count());
        return kept.toBlock(0);
    }
}
