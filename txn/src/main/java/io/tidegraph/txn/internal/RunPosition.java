package io.tidegraph.txn.internal;

import static java.util.Objects.requireNonNull;

import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeOrder;
import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.EdgeKey;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.value.HotCell;
import io.tidegraph.txn.internal.cache.VertexTable;
import org.jspecify.annotations.Nullable;

/**
 * Moves through the rows of a run. Nearly always a window lies within the one cached block, and a move is an addition;
 * otherwise a {@link RunWalk} supplies block after block.
 */
abstract class RunPosition {
    private static final int NOWHERE = -1;

    final Source source;

    private final int label;
    private final VertexTable table;
    private boolean opensForwards = true;
    private long opensWithLimit = Long.MAX_VALUE;

    private long lastVertex = ReadTransaction.NONE;
    private Block lastNewest = Block.EMPTY;

    private long run;
    private long from;
    private long until;
    private boolean forwards;
    private long limitLeft;
    private @Nullable RunWalk walk;
    /** Set while fetching, and left so by a failure, after which moving on would silently skip edges. */
    private boolean broken;

    private long[] cells = Block.EMPTY.cells();
    private int stride = Block.MIN_STRIDE;
    private int step = Block.MIN_STRIDE;
    private int current = NOWHERE;
    private int upcoming;
    private int end;

    RunPosition(Source source, int label) {
        this.source = source;
        this.label = label;
        table = source.shared.cache.runTable(label);
    }

    final void setOrder(TimeOrder order) {
        opensForwards = requireNonNull(order) == TimeOrder.OLDEST_FIRST;
    }

    final void setLimit(long maxEdges) {
        if (maxEdges < 0) {
            throw new IllegalArgumentException("A limit cannot be negative, but is " + maxEdges);
        }
        opensWithLimit = maxEdges;
    }

    final long runOf(long vertex) {
        // An impossible id must not wrap around into another vertex's run.
        return EdgeKey.run(vertex >= 0 && vertex < Keys.VERTEX_ID_LIMIT ? vertex : -1, label);
    }

    final Block newestEdges(long vertex) {
        source.requireOpen();
        // A truncated expansion asks twice in a row, and what a snapshot holds never changes.
        if (vertex != lastVertex) {
            lastNewest = source.newestEdges(table, vertex, label);
            lastVertex = vertex;
        }
        return lastNewest;
    }

    /** Whether the snapshot alone says what a run holds. */
    final boolean isPlain(long anyRun) {
        return source.edits(anyRun) == null && source.tombstones().isEmpty();
    }

    final void moveBefore(long vertex, long windowFrom, long windowUntil) {
        broken = true;
        current = NOWHERE;
        upcoming = end;
        Block newest = newestEdges(vertex);
        run = runOf(vertex);
        from = windowFrom;
        until = windowUntil;
        forwards = opensForwards;
        limitLeft = opensWithLimit;
        walk = null;
        if (isPlain(run) && holdsAllWanted(newest)) {
            show(newest, true);
        } else if (from < until && limitLeft > 0 && !source.tombstones().contains(vertex)) {
            startWalk(newest);
        }
        broken = false;
    }

    public final boolean next() {
        source.requireNotEnded();
        if (upcoming == end && !showNextBlock()) {
            current = NOWHERE;
            return false;
        }
        current = upcoming;
        upcoming += step;
        return true;
    }

    public final boolean advanceTo(long time) {
        source.requireNotEnded();
        boolean sought = false;
        while (!skipWithinBlock(time)) {
            // Under a limit the skipped edges must be counted, so there is no seek.
            if (!sought && walk != null && limitLeft == Long.MAX_VALUE) {
                seek(walk, time);
                sought = true;
            }
            if (!showNextBlock()) {
                break;
            }
        }
        return next();
    }

    public final long countRemaining() {
        source.requireNotEnded();
        long count = 0;
        do {
            count += (end - upcoming) / step;
            upcoming = end;
        } while (showNextBlock());
        current = NOWHERE;
        return count;
    }

    public final long time() {
        return cells[offset() + Block.TIME];
    }

    public final long neighbour() {
        return cells[offset() + Block.NEIGHBOUR];
    }

    public final long edgeId() {
        return cells[offset() + Block.EDGE_ID];
    }

    final long hotCell(int column) {
        int offset = offset();
        return column < stride ? cells[offset + column] : HotCell.NULL;
    }

    private int offset() {
        if (current < 0) {
            throw new IllegalStateException("The cursor is not at an edge; call next() first");
        }
        return current;
    }

    private boolean holdsAllWanted(Block newest) {
        return newest.older() == 0 || from > newest.time(0) || (!forwards && newest.countBefore(until) >= limitLeft);
    }

    private void startWalk(Block tail) {
        Block newest = tail;
        while (!holdsAllWanted(newest)) {
            Block wider = source.widen(run, newest);
            if (wider == null) {
                break;
            }
            newest = wider;
            lastNewest = wider;
        }
        walk = new RunWalk(source, run, newest, from, until, forwards);
    }

    private boolean showNextBlock() {
        if (broken) {
            throw new IllegalStateException("The cursor failed at an earlier move; open it again");
        }
        if (walk == null) {
            return false;
        }
        broken = true;
        boolean shown = walkOn();
        broken = false;
        return shown;
    }

    private boolean walkOn() {
        while (walk != null) {
            source.requireOpen();
            Block block = limitLeft == 0 ? null : walk.next();
            if (block == null) {
                if (limitLeft > 0) {
                    source.recordRun(run, from, until);
                }
                walk = null;
            } else {
                show(block, false);
                if (upcoming != end) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Makes the block's edges within the window and the limit the upcoming ones, and records having read them. */
    private void show(Block block, boolean last) {
        int low = block.countBefore(from);
        int high = Math.max(low, block.countBefore(until));
        int count = (int) Math.min(high - low, limitLeft);
        if (limitLeft != Long.MAX_VALUE) {
            limitLeft -= count;
        }
        int first = forwards ? low : high - 1;
        source.meter.charge(count);
        if (source.reads != null) {
            record(block, forwards ? first + count - 1 : first - count + 1, count, last);
        }
        cells = block.cells();
        stride = block.stride();
        step = forwards ? stride : -stride;
        upcoming = first * stride;
        end = upcoming + count * step;
    }

    private void record(Block block, int farthestRow, int count, boolean last) {
        if (last && limitLeft > 0) {
            source.recordRun(run, from, until);
        } else if (count > 0) {
            long farthest = block.time(farthestRow);
            source.recordRun(run, forwards ? from : farthest, forwards ? farthest + 1 : until);
        }
    }

    /** Returns whether the upcoming edge is then at or beyond {@code time}. */
    private boolean skipWithinBlock(long time) {
        int low = 0;
        int high = (end - upcoming) / step;
        while (low < high) {
            int middle = (low + high) >>> 1;
            long found = cells[upcoming + middle * step];
            if (forwards ? found < time : found > time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        upcoming += low * step;
        return upcoming != end;
    }

    private void seek(RunWalk moving, long time) {
        if (moving.isBefore(time)) {
            from = forwards ? Math.max(from, time) : from;
            until = forwards || time >= until ? until : time + 1;
            moving.narrowTo(from, until);
        }
    }
}
