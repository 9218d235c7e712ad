package io.tidegraph.kv.internal.runs;

import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.value.ByteReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The rows within a window that are left once each of several sources has added or removed its own. It works in steps,
 * each up to the nearest row beyond which some source has not been read.
 */
public final class MergedWalk implements BlockSource {
    /** A source in memory may be one huge block, of which a reader may want only the start. */
    private static final int MAX_STEP_ROWS = 256;

    private final List<Lane> lanes = new ArrayList<>(4);
    private final long from;
    private final long until;
    private final boolean forwards;
    private Consumer<Block> unmatched = MergedWalk::refuse;

    MergedWalk(long from, long until, boolean forwards) {
        this.from = from;
        this.until = until;
        this.forwards = forwards;
    }

    /** Adds a source that is newer than those before. */
    public void add(BlockSource source, boolean removes) {
        lanes.add(new Lane(source, removes));
    }

    /** Takes the removals of rows that no source here has added, in order. Otherwise they count as damage. */
    public MergedWalk passingUnmatchedRemovalsTo(Consumer<Block> taker) {
        unmatched = taker;
        return this;
    }

    @Override
    public @Nullable Block next() {
        while (true) {
            Lane nearest = null;
            boolean any = false;
            for (Lane lane : lanes) {
                if (lane.refill()) {
                    any = true;
                    nearest = lane.goesOn() && (nearest == null || lane.endsStepBefore(nearest)) ? lane : nearest;
                }
            }
            if (!any) {
                return null;
            }
            Block rows = nearest == null ? step(null, 0) : step(nearest.block.cells(), nearest.stepEnd());
            if (rows.count() > 0) {
                return rows;
            }
        }
    }

    private Block step(long @Nullable [] bound, int boundOffset) {
        NetRows net = NetRows.NONE;
        for (Lane lane : lanes) {
            Block rows = lane.takeThrough(bound, boundOffset);
            net = lane.removes ? net.without(rows) : net.with(rows);
        }
        if (net.removed().count() > 0) {
            unmatched.accept(net.removed());
        }
        return net.added();
    }

    private static void refuse(Block rows) {
        throw ByteReader.malformed("it removes edge " + rows.cells()[Block.EDGE_ID] + " from a run that lacks it");
    }

    /** One source, and the rows of its present block that are in the window and not yet taken. */
    private final class Lane {
        final BlockSource source;
        final boolean removes;
        Block block = Block.EMPTY;
        int low;
        int high;
        boolean ended;

        Lane(BlockSource source, boolean removes) {
            this.source = source;
            this.removes = removes;
        }

        /** Returns whether there are rows. */
        boolean refill() {
            while (low == high && !ended) {
                Block next = source.next();
                block = next == null ? Block.EMPTY : next;
                low = block.countBefore(from);
                high = Math.max(low, block.countBefore(until));
                ended = next == null || source.isExhausted() || (forwards ? high < block.count() : low > 0);
            }
            return low < high;
        }

        /** Whether rows may follow those that one step can take. */
        boolean goesOn() {
            return !ended || high - low > MAX_STEP_ROWS;
        }

        /** The offset of the farthest row that one step can take. */
        int stepEnd() {
            int row = forwards ? Math.min(high, low + MAX_STEP_ROWS) - 1 : Math.max(low, high - MAX_STEP_ROWS);
            return row * block.stride();
        }

        boolean endsStepBefore(Lane other) {
            int order = Block.compareRows(block.cells(), stepEnd(), other.block.cells(), other.stepEnd());
            return forwards ? order < 0 : order > 0;
        }

        Block takeThrough(long @Nullable [] bound, int offset) {
            int start = low;
            int end = high;
            if (bound == null) {
                low = high;
            } else if (forwards) {
                end = block.firstAbove(low, high, bound, offset, 0);
                low = end;
            } else {
                start = block.firstAbove(low, high, bound, offset, -1);
                high = start;
            }
            return start == end ? Block.EMPTY : end - start == block.count() ? block : block.slice(start, end, 0);
        }
    }
}
