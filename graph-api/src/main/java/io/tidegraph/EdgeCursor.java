package io.tidegraph;

import io.tidegraph.internal.Tally;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads one vertex's edges of one type and direction (a <em>run</em>) in time order, without allocating per edge. It
 * holds no resource, so it can be abandoned, and it can be opened again and again until its transaction ends.
 * It belongs to the thread that is using that transaction.
 *
 * <p>The accessors describe the edge that the last successful {@link #next} or {@link #advanceTo} moved to; any move
 * or {@code open} invalidates that. A cursor shows its transaction's writes up to the moment it was opened,
 * except that a property which is not hot is read from the edge as it is now. Times are ticks of the type's {@link
 * TimeAxis}, and no edge has the time {@code Long.MIN_VALUE} or {@code Long.MAX_VALUE}.
 */
public interface EdgeCursor {
    /** The type of the edges that it reads. */
    EdgeType type();

    /** Whether it reads the edges out of a vertex, or those into it. */
    Direction direction();

    /** Sets the order for later opens. It starts as oldest first. */
    EdgeCursor order(TimeOrder order);

    /** The order of the window that is open. */
    TimeOrder order();

    /** Makes later opens stop after this many edges of their window. It starts as {@code Long.MAX_VALUE}. */
    EdgeCursor limit(long maxEdges);

    /** Moves before the first of a vertex's edges with {@code from <= time < until}. */
    EdgeCursor open(long vertex, long from, long until);

    /** Moves before the first of a vertex's edges in a window. */
    default EdgeCursor open(long vertex, Window window) {
        TimeAxis axis = type().timeAxis();
        return open(vertex, axis.from(window), axis.until(window));
    }

    /**
     * Opens a window as {@link #open} does if it is known at no cost that the vertex's whole run has at most {@code
     * maxDegree} edges. Otherwise it returns false and does not move. A truncation thus spares most vertices its work.
     */
    boolean openIfShort(long vertex, long from, long until, long maxDegree);

    /**
     * A hint that a vertex is about to be opened, which changes no result. Hinting a whole frontier in one loop lets
     * the processor fetch its cached edges side by side.
     */
    void prefetch(long vertex);

    /** Moves to the next edge. Returns false at the end. */
    boolean next();

    /**
     * Moves to the next edge whose time is at or beyond {@code time} in the cursor's order, by a seek. Skipped edges
     * count towards the limit. Returns false at the end.
     */
    boolean advanceTo(long time);

    /** Moves to the end and returns how many edges were left. */
    long countRemaining();

    /** Moves to the end and returns the exact sum of a numeric property over the edges that were left. */
    BigDecimal sumRemaining(Property property);

    /**
     * Moves to the end and returns the totals of the edges that were left, for each currency that they have, in no set
     * order. In format 2 a long window takes nearly constant time.
     *
     * @throws ConstraintException if an amount is an infinite float or not a number
     */
    default List<AmountTotals> totalsRemaining() {
        Tally tally = new Tally();
        while (next()) {
            tally.add(this);
        }
        return tally.totals();
    }

    /**
     * Moves to the end, showing each edge that was left to {@code visitor} with one of the states that {@code newState}
     * makes, and returns those states, at least one. A read-only transaction reads a long run on all cores, with a state
     * per thread. So the edges come in no fixed order, and the visitor may use only the state and the cursor that it is
     * given, and must not move that cursor.
     */
    <S> List<S> collectRemaining(Supplier<S> newState, BiConsumer<S, EdgeCursor> visitor);

    /** The edge's time, in ticks. */
    long time();

    /** The vertex at the far end. */
    long neighbour();

    /** The id by which {@link ReadTransaction#edge} finds the edge. */
    long edgeId();

    /** A property of the edge, or null if it has no value. One that is not hot costs a read from the engine. */
    @Nullable
    Object get(Property property);

    /** A numeric property, or {@code fallback} if it has no value. Allocates nothing for a hot one. */
    double getDouble(Property property, double fallback);

    /** The type's amount as the nearest double; 0 if the type or this edge has none. */
    double amount();

    /**
     * The length of a vertex's run. That takes constant time, except while a deleted hub's edges are being cleared
     * away. The cursor does not move. A write transaction that asks conflicts with every change to the run.
     */
    long degree(long vertex);

    /**
     * The time of the {@code rank}-th edge, counted from 1, of a vertex's whole run in {@code order}: where a
     * truncation to that many edges cuts. If the run is shorter, a time beyond all edges: {@code Long.MAX_VALUE} for
     * oldest first, {@code Long.MIN_VALUE} for newest first. The cursor does not move. It reads, and so conflicts
     * with, only the edges from the ranked end through that time.
     */
    long timeAtRank(long vertex, TimeOrder order, long rank);
}
