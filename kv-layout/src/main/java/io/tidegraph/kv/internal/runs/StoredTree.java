package io.tidegraph.kv.internal.runs;

import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.EdgeKey;
import io.tidegraph.kv.internal.layout.RunReader;
import io.tidegraph.kv.internal.totals.AmountColumns;
import io.tidegraph.kv.internal.totals.Totals;
import io.tidegraph.kv.internal.totals.TotalsNode;
import io.tidegraph.kv.internal.totals.TotalsRoot;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One pass through the totals of a piece's older blocks, from the root down. */
public final class StoredTree {
    final TotalsRoot root;
    private final StoredRuns stored;
    private final long run;
    private final @Nullable LongPiece memory;
    private Block spent = Block.EMPTY;

    /** The last row that {@link #matches} has passed. */
    private long @Nullable [] passed;

    private StoredTree(StoredRuns stored, long run, TotalsRoot root, @Nullable LongPiece memory) {
        this.memory = memory;
        this.stored = stored;
        this.run = run;
        this.root = root;
    }

    /** A piece's tree, if it has one. */
    static @Nullable StoredTree of(RunPiece piece) {
        StoredRuns stored = piece.olderBlocks();
        byte[] tail = piece.storedTail();
        if (stored == null || tail == null || piece.tail().older() == 0) {
            return null;
        }
        int start = stored.codec().endOfRows(tail);
        return start == tail.length
                ? null
                : new StoredTree(stored, piece.run(), TotalsRoot.read(tail, start), piece.memory());
    }

    /** For a check: whether all totals that a piece stores are those of its rows. */
    public static boolean isRight(RunPiece piece) {
        StoredTree tree = of(piece);
        if (tree == null) {
            return true;
        }
        Totals all = new Totals(AmountColumns.NONE);
        return tree.root.nodes().stream().allMatch(node -> tree.matches(node, all))
                && all.edges() == piece.tail().older();
    }

    /** The rows of an entry of level 0. They may overwrite those of the call before. */
    Block rowsOf(TotalsNode entry) {
        LongPiece.Kept block = blockOf(entry);
        if (memory == null) {
            spent = stored.codec().decodeBlock(block.entry.value(), spent);
            return spent;
        }
        Block rows = block.rows;
        if (rows == null) {
            rows = stored.codec().decodeBlock(block.entry.value());
            block.rows = rows;
        }
        return rows;
    }

    /** The node that an entry above level 0 stands for. */
    TotalsNode nodeOf(TotalsNode entry) {
        byte[] block = blockOf(entry).entry.value();
        return TotalsNode.within(block, stored.codec().endOfRows(block), entry.level() - 1);
    }

    private LongPiece.Kept blockOf(TotalsNode entry) {
        byte[] key = EdgeKey.of(run, entry.lastRow(), 0);
        return memory == null ? new LongPiece.Kept(read(key)) : memory.block(key, () -> read(key));
    }

    private KeyValue read(byte[] key) {
        KeyValue found = stored.entries().first(key, EdgeKey.tail(run));
        if (found == null || !Arrays.equals(found.key(), key)) {
            throw RunReader.missingBlocks(run);
        }
        return found;
    }

    /** Compares each entry with what lies below it, and adds it to {@code above}. */
    private boolean matches(TotalsNode node, Totals above) {
        while (node.next()) {
            Totals below = new Totals(root.columns());
            boolean isWhole = node.level() == 0 ? follows(rowsOf(node), below) : matches(nodeOf(node), below);
            if (!isWhole || !Arrays.equals(passed, node.lastRow()) || !node.stores(below)) {
                return false;
            }
            above.add(node);
        }
        return true;
    }

    private boolean follows(Block block, Totals totals) {
        long[] before = passed;
        passed = Arrays.copyOfRange(block.cells(), block.lastOffset(), block.lastOffset() + Block.MIN_STRIDE);
        totals.addRows(block.cells(), block.stride(), 0, block.count(), row -> {});
        return before == null ? block.time(0) == root.firstTime() : Block.compareRows(before, 0, block.cells(), 0) < 0;
    }
}
