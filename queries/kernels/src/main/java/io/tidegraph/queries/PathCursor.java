package io.tidegraph.queries;

import io.tidegraph.EdgeCursor;
import io.tidegraph.ReadTransaction;
import io.tidegraph.queries.internal.VertexTable;
import io.tidegraph.queries.internal.WorkingMemory;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Lists the paths of a {@link PathPattern} depth first, each before its extensions. The accessors describe the path
 * that the last successful {@link #next} moved to. It belongs to its transaction's thread. Closing gives its memory
 * back to the meter.
 */
public final class PathCursor implements AutoCloseable {
    private static final int CURSOR_BYTES = 256;
    private static final int USUAL_HOPS = 4;

    private final ReadTransaction tx;
    private final PathPattern pattern;
    private final boolean oneEdgePerNeighbour;
    private final WorkingMemory memory;
    private Hop[] hops = new Hop[USUAL_HOPS];
    private long start = ReadTransaction.NONE;
    private int length;
    private boolean extend;

    PathCursor(ReadTransaction tx, PathPattern pattern, boolean oneEdgePerNeighbour) {
        this.tx = tx;
        this.pattern = pattern;
        this.oneEdgePerNeighbour = oneEdgePerNeighbour;
        this.memory = new WorkingMemory(tx);
    }

    /** Moves before the first path from a vertex. */
    public PathCursor open(long vertex) {
        start = vertex;
        length = 0;
        extend = true;
        return this;
    }

    /**
     * Moves to the next path. Returns false at the end.
     *
     * @throws IllegalStateException if it is closed
     * @throws io.tidegraph.BudgetExceededException if the transaction's budget runs out
     */
    public boolean next() {
        memory.requireOpen();
        if (extend) {
            descend();
        }
        for (; length > 0; length--) {
            Hop last = hops[length - 1];
            while (last.next()) {
                if (allows(last)) {
                    boolean closed = pattern.mode == PathMode.SIMPLE && last.target == start;
                    extend = length < pattern.maxHops && !closed;
                    return true;
                }
            }
        }
        extend = false;
        return false;
    }

    /** Leaves out the paths that extend this one. */
    public void skipExtensions() {
        extend = false;
    }

    /** The number of edges. */
    public int length() {
        return length;
    }

    /** The vertex after {@code hop} edges, from 0 through {@link #length}. */
    public long vertex(int hop) {
        return hop == 0 ? start : hops[Objects.checkIndex(hop - 1, length)].target;
    }

    /** A cursor that stands at an edge of the path, counted from 0. Do not move it. */
    public EdgeCursor edge(int index) {
        return hops[Objects.checkIndex(index, length)].current.edge();
    }

    @Override
    public void close() {
        memory.close();
    }

    private void descend() {
        if (length == hops.length) {
            hops = Arrays.copyOf(hops, 2 * length);
        }
        if (hops[length] == null) {
            memory.reserve((long) CURSOR_BYTES * pattern.steps.size());
            hops[length] = new Hop();
        }
        long from = Long.MIN_VALUE;
        long until = Long.MAX_VALUE;
        if (length > 0) {
            long previous = hops[length - 1].current.time();
            from = pattern.trend.from(previous);
            until = pattern.trend.until(previous);
            long gap = pattern.maxGap;
            if (gap != PathPattern.ANY_GAP) {
                from = Math.max(from, previous < Long.MIN_VALUE + gap ? Long.MIN_VALUE : previous - gap);
                until = Math.min(until, previous >= Long.MAX_VALUE - gap ? Long.MAX_VALUE : previous + gap + 1);
            }
        }
        hops[length].open(vertex(length), from, until);
        length++;
    }

    private boolean allows(Hop last) {
        if (repeats(last)) {
            return false;
        }
        if (pattern.condition != null && length > 1 && !pattern.condition.test(edge(length - 2), edge(length - 1))) {
            return false;
        }
        return last.followed == null || last.followed.add(last.target);
    }

    private boolean repeats(Hop last) {
        PathMode mode = pattern.mode;
        if (mode == PathMode.WALK) {
            return false;
        }
        for (int i = 0; i < length - 1; i++) {
            if (mode == PathMode.TRAIL ? hops[i].edgeId() == last.edgeId() : hops[i].target == last.target) {
                return true;
            }
        }
        return mode == PathMode.ACYCLIC && last.target == start;
    }

    /** The edges that leave the path's vertex at one depth: those of each step in turn. */
    private final class Hop {
        private final Expansion[] expansions = Step.expandAll(tx, pattern.steps, pattern.trend.bestFirst());
        private final @Nullable VertexTable followed = oneEdgePerNeighbour ? memory.table() : null;
        private Expansion current = expansions[0];
        private int step;
        private long source;
        private long from;
        private long until;
        private long target;

        void open(long vertex, long firstTick, long endTick) {
            source = vertex;
            from = firstTick;
            until = endTick;
            step = 0;
            current = expansions[0].open(source, from, until);
            if (followed != null) {
                followed.clear();
            }
        }

        boolean next() {
            while (!current.next()) {
                if (++step == expansions.length) {
                    return false;
                }
                current = expansions[step].open(source, from, until);
            }
            target = current.neighbour();
            return true;
        }

        long edgeId() {
            return current.edge().edgeId();
        }
    }
}
