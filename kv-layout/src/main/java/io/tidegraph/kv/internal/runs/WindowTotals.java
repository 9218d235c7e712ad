package io.tidegraph.kv.internal.runs;

import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.totals.AmountColumns;
import io.tidegraph.kv.internal.totals.RowTotals;
import io.tidegraph.kv.internal.totals.Totals;
import io.tidegraph.kv.internal.totals.TotalsNode;
import java.util.List;

/**
 * Totals a window of a run, piece by piece. A piece with stored totals is read only at the window's two ends, and
 * around the rows that newer pieces remove, since a removal does not say what the amount was. Any other is scanned.
 */
public final class WindowTotals {
    /** The one who asks. Either method may throw to break off. */
    public interface Reader {
        /** Told of the rows that were read one by one, and of each stored total as of one row. */
        void charge(int rows);

        /** Given each edge whose amount is odd, as {@link Totals} calls it. */
        void addOdd(long edge);
    }

    /** For totals that are worked out for all later readers. */
    private static final Reader UNASKED = new Reader() {
        @Override
        public void charge(int rows) {}

        @Override
        public void addOdd(long edge) {}
    };

    private final Totals totals;
    private final Reader reader;
    private final long until;
    private long from;

    /** The rows in the window that the pieces after the present one remove. */
    private Block removed = Block.EMPTY;

    private WindowTotals(AmountColumns columns, long from, long until, Reader reader) {
        totals = new Totals(columns);
        this.from = from;
        this.until = until;
        this.reader = reader;
    }

    /** How many edges the pieces leave in a window. */
    public static long count(List<RunPiece> pieces, long from, long until, Reader reader) {
        long count = 0;
        for (RunPiece piece : pieces) {
            WindowTotals window = new WindowTotals(AmountColumns.NONE, from, until, reader);
            window.add(piece);
            count += piece.removes() ? -window.totals.edges() : window.totals.edges();
        }
        return count;
    }

    /**
     * The totals of the edges that the pieces leave in a window.
     *
     * @param maxRemoved how many removed rows of one piece may be held in memory
     */
    public static Totals of(
            List<RunPiece> pieces, long from, long until, AmountColumns columns, int maxRemoved, Reader reader) {
        WindowTotals window = new WindowTotals(columns, from, until, reader);
        for (RunPiece piece : pieces) {
            if (piece.removes()) {
                window.startAfterAllBut(maxRemoved, piece);
            }
        }
        if (from < window.from) {
            window.scan(Pieces.walk(pieces, from, window.from, true), from, window.from);
        }
        for (int i = pieces.size() - 1; i >= 0 && window.from < until; i--) {
            if (pieces.get(i).removes()) {
                window.noteRemovals(pieces.get(i));
            } else {
                window.add(pieces.get(i));
            }
        }
        return window.totals;
    }

    /** Gives the reader each edge that the pieces leave in a window, as if it were odd. */
    public static void forEach(List<RunPiece> pieces, long from, long until, Reader reader) {
        BlockSource blocks = Pieces.walk(pieces, from, until, true);
        for (Block block = blocks.next(); block != null; block = blocks.next()) {
            for (int row = block.countBefore(from), end = block.countBefore(until); row < end; row++) {
                reader.charge(1);
                reader.addOdd(block.cells()[row * block.stride() + Block.EDGE_ID]);
            }
        }
    }

    /** Narrows the window to a piece's newest rows. Where removals are many, they are mostly of a run's old end. */
    private void startAfterAllBut(int rows, RunPiece piece) {
        if (from >= until || -piece.growth() <= rows) {
            return;
        }
        int left = rows;
        BlockSource blocks = piece.walk(from, until, false);
        for (Block block = blocks.next(); block != null; block = blocks.next()) {
            int high = block.countBefore(until);
            int within = high - block.countBefore(from);
            if (within > left) {
                from = block.time(high - 1 - left) + 1;
                return;
            }
            left -= within;
        }
    }

    private void noteRemovals(RunPiece piece) {
        NetRows all = NetRows.NONE.with(removed);
        BlockSource blocks = piece.walk(from, until, true);
        for (Block block = blocks.next(); block != null; block = blocks.next()) {
            all = all.with(block.slice(block.countBefore(from), block.countBefore(until), 0));
        }
        removed = all.added();
    }

    private void add(RunPiece piece) {
        Block tail = piece.tail();
        LongPiece memory = piece.memory();
        boolean isWhole = memory != null && from <= memory.firstTime && tail.time(tail.count() - 1) < until;
        if (memory != null
                && isWhole
                && removed.count() == 0
                && totals.columns().hasAmount()) {
            byte[] amounts = memory.wholeAmounts.get(totals.columns());
            if (amounts == null) {
                WindowTotals all = new WindowTotals(totals.columns(), Long.MIN_VALUE, Long.MAX_VALUE, UNASKED);
                all.addByParts(piece);
                amounts = all.totals.encodeAmounts();
                memory.wholeAmounts.put(totals.columns(), amounts);
            }
            if (amounts.length > 0) {
                reader.charge(1);
                totals.add(tail.older() + tail.count(), amounts);
                return;
            }
        }
        addByParts(piece);
    }

    private void addByParts(RunPiece piece) {
        Block tail = piece.tail();
        if (tail.older() > 0 && from <= tail.time(0)) {
            StoredTree tree = StoredTree.of(piece);
            if (tree == null || !totals.columns().followFrom(tree.root.columns())) {
                scan(piece.walk(from, until, true), from, until);
                return;
            }
            long earliest = tree.root.firstTime();
            for (TotalsNode node : tree.root.nodes()) {
                earliest = add(tree, node, earliest);
            }
        }
        RowTotals inMemory = piece.totals();
        if (inMemory != null && removed.count() == 0 && totals.columns().hasAmount()) {
            inMemory.addTo(
                    totals,
                    tail.countBefore(from),
                    tail.countBefore(until),
                    (low, high) -> addAll(tail, low, Math.max(low, high)));
        } else {
            addRows(tail, from, until);
        }
    }

    /** Adds a node that has no row before the time {@code start}. Returns such a time for the rows that follow it. */
    private long add(StoredTree tree, TotalsNode node, long start) {
        long earliest = start;
        for (; earliest < until && node.next(); earliest = node.lastTime()) {
            if (node.lastTime() < from) {
                continue;
            }
            if (answers(node, earliest)) {
                reader.charge(1);
                totals.add(node);
            } else if (node.level() == 0) {
                addRows(tree.rowsOf(node), from, until);
            } else {
                add(tree, tree.nodeOf(node), earliest);
            }
        }
        return earliest;
    }

    private boolean answers(TotalsNode entry, long earliest) {
        return earliest >= from
                && entry.lastTime() < until
                && (entry.hasAmounts() || !totals.columns().hasAmount())
                && removed.countBefore(earliest) == removed.countBefore(entry.lastTime() + 1);
    }

    private void scan(BlockSource blocks, long start, long end) {
        for (Block block = blocks.next(); block != null; block = blocks.next()) {
            addRows(block, start, end);
        }
    }

    /** Adds a block's rows within some times, but for those that are removed. */
    private void addRows(Block block, long start, long end) {
        int row = block.countBefore(start);
        int high = block.countBefore(end);
        if (row >= high) {
            reader.charge(0);
            return;
        }
        long[] cells = block.cells();
        int last = removed.countBefore(block.time(high - 1) + 1);
        for (int gone = removed.countBefore(block.time(row)); gone < last; gone++) {
            int offset = gone * removed.stride();
            int place = block.firstAbove(row, high, removed.cells(), offset, -1);
            if (place < high && Block.compareRows(cells, place * block.stride(), removed.cells(), offset) == 0) {
                addAll(block, row, place);
                row = place + 1;
            }
        }
        addAll(block, row, high);
    }

    private void addAll(Block block, int low, int high) {
        reader.charge(high - low);
        long[] cells = block.cells();
        totals.addRows(
                cells, block.stride(), low, high, row -> reader.addOdd(cells[row * block.stride() + Block.EDGE_ID]));
    }
}
