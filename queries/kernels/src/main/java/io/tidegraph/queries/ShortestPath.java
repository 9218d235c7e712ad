package io.tidegraph.queries;

import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeOrder;
import io.tidegraph.queries.internal.VertexTable;
import io.tidegraph.queries.internal.WorkingMemory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a path with the fewest edges, in any time order. It searches from both ends, always extending the smaller
 * frontier; if a step is truncated or has a condition, from the source alone. It is the quickest way
 * where no hub is near; {@link PathSearch} also follows times, and avoids hubs.
 *
 * <p>It belongs to its transaction's thread. Closing gives its memory back to the meter, and any use after that throws
 * {@link IllegalStateException}.
 */
public final class ShortestPath implements AutoCloseable {
    /** What {@link #search} returns if there is no path within the hops allowed. */
    public static final int NO_PATH = -1;

    /** Only a few vertices are prefetched, because the two sides may meet early in a level. */
    private static final int PREFETCHED = 16;

    private static final int FORWARD = 0;
    private static final int BACKWARD = 1;

    private final WorkingMemory memory;

    /** Both sides' vertices. A value is the slot it was reached from, doubled, plus the side. */
    private final VertexTable seen;

    private final Side forward;
    private final @Nullable Side backward;
    private int length = NO_PATH;

    /** The slots at the two ends of the edge that joined the sides. */
    private int forwardEnd;

    private int backwardEnd;

    /** Prepares any number of searches in which each hop follows one of the steps. */
    public ShortestPath(ReadTransaction tx, List<Step> steps) {
        memory = new WorkingMemory(tx);
        seen = memory.table();
        forward = new Side(FORWARD, Step.expandAll(tx, steps, TimeOrder.OLDEST_FIRST));
        List<Step> reversed = new ArrayList<>(steps.size());
        for (Step step : steps) {
            if (step.isReversible()) {
                reversed.add(step.reversed());
            }
        }
        backward = reversed.size() < steps.size()
                ? null
                : new Side(BACKWARD, Step.expandAll(tx, reversed, TimeOrder.OLDEST_FIRST));
    }

    /**
     * The length of a shortest path of at most {@code maxHops} edges, or {@link #NO_PATH}. To itself it is 0.
     *
     * @throws io.tidegraph.BudgetExceededException if the transaction's budget runs out before the answer is known
     */
    public int search(long source, long target, int maxHops) {
        memory.requireOpen();
        seen.clear();
        length = NO_PATH;
        if (source == ReadTransaction.NONE || target == ReadTransaction.NONE) {
            return length;
        }
        if (source == target) {
            length = 0;
            return length;
        }
        seen.add(source);
        seen.setValue(seen.slotFor(target), BACKWARD);
        forward.startAt(0);
        if (backward != null) {
            backward.startAt(1);
        }
        for (int hops = 0; hops < maxHops; hops++) {
            Side side = backward != null && backward.frontierSize() < forward.frontierSize() ? backward : forward;
            if (side.frontierSize() == 0) {
                break;
            }
            // The sides were disjoint until now, so the first edge that joins them closes a shortest path.
            if (side.advance()) {
                length = hops + 1;
                break;
            }
        }
        return length;
    }

    /**
     * The ids of the edges on the path that the last search found, from the source on, in a new array.
     *
     * @throws IllegalStateException if it found none, or the transaction has since changed the path
     */
    public long[] edges() {
        memory.requireOpen();
        if (length == NO_PATH) {
            throw new IllegalStateException("The last search found no path");
        }
        long[] edges = new long[length];
        if (length == 0) {
            return edges;
        }
        int joint = 0;
        for (int slot = forwardEnd; slot != 0; slot = parent(slot)) {
            joint++;
        }
        edges[joint] = forward.edgeBetween(forwardEnd, backwardEnd);
        for (int i = joint - 1, slot = forwardEnd; i >= 0; i--, slot = parent(slot)) {
            edges[i] = forward.edgeBetween(parent(slot), slot);
        }
        for (int i = joint + 1, slot = backwardEnd; i < length; i++, slot = parent(slot)) {
            edges[i] = forward.edgeBetween(slot, parent(slot));
        }
        return edges;
    }

    @Override
    public void close() {
        memory.close();
    }

    private int parent(int slot) {
        return (int) (seen.value(slot) >>> 1);
    }

    /** The search from one end. Its frontier is a range of slots, since a level is added in one go. */
    private final class Side {
        private final int tag;
        private final Expansion[] expansions;
        private int first;
        private int end;

        Side(int tag, Expansion[] expansions) {
            this.tag = tag;
            this.expansions = expansions;
        }

        void startAt(int slot) {
            first = slot;
            end = slot + 1;
        }

        int frontierSize() {
            return end - first;
        }

        /** Replaces the frontier with the next level. Returns true as soon as it meets the other side. */
        boolean advance() {
            int nextFirst = seen.size();
            for (int slot = first; slot < end; slot++) {
                if ((slot - first) % PREFETCHED == 0) {
                    prefetch(slot, Math.min(end, slot + PREFETCHED));
                }
                for (Expansion expansion : expansions) {
                    if (meets(expansion.open(seen.vertex(slot)), slot)) {
                        return true;
                    }
                }
            }
            first = nextFirst;
            end = seen.size();
            return false;
        }

        private void prefetch(int fromSlot, int untilSlot) {
            for (Expansion expansion : expansions) {
                for (int slot = fromSlot; slot < untilSlot; slot++) {
                    expansion.prefetch(seen.vertex(slot));
                }
            }
        }

        private boolean meets(Expansion expansion, int slot) {
            while (expansion.next()) {
                int known = seen.size();
                int other = seen.slotFor(expansion.neighbour());
                if (other == known) {
                    seen.setValue(other, 2L * slot + tag);
                } else if ((seen.value(other) & 1) != tag) {
                    forwardEnd = tag == FORWARD ? slot : other;
                    backwardEnd = tag == FORWARD ? other : slot;
                    return true;
                }
            }
            return false;
        }

        /** Looking the edges up again spares the search from storing one for each vertex it sees. */
        long edgeBetween(int fromSlot, int toSlot) {
            for (Expansion expansion : expansions) {
                expansion.open(seen.vertex(fromSlot));
                while (expansion.next()) {
                    if (expansion.neighbour() == seen.vertex(toSlot)) {
                        return expansion.edge().edgeId();
                    }
                }
            }
            throw new IllegalStateException("The transaction changed the path after the search");
        }
    }
}
