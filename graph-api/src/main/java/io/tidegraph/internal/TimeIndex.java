package io.tidegraph.internal;

import io.tidegraph.Direction;
import io.tidegraph.EdgeType;
import io.tidegraph.IdCursor;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeOrder;
import io.tidegraph.VertexType;
import java.util.List;
import java.util.OptionalLong;

/**
 * Finds edges by their time across all vertices. Every transaction of a store is one of these. It tells where a walk over
 * vertices can be cut short, and so the walk keeps its order and its answer. The search obeys the budget's time and
 * memory, and only the edges that the caller then follows count as read.
 */
public interface TimeIndex {
    /** A vertex's edges of one type and direction, from a tick, inclusive, until another, exclusive. */
    record Span(EdgeType type, Direction direction, long from, long until) {}

    /** Whether the store's format can find edges by time. If not, every vertex is visited. */
    boolean findsByTime();

    /**
     * As {@link ReadTransaction#scan}, but it leaves out the vertices that have no edge in any span, where finding the
     * others is quicker than visiting all. Edges that the transaction adds after this call may not count.
     */
    IdCursor scanActive(VertexType type, List<Span> spans);

    /** {@link #scanActive} for any transaction, such as one that wraps a store's. */
    static IdCursor scanActive(ReadTransaction tx, VertexType type, List<Span> spans) {
        return tx instanceof TimeIndex index ? index.scanActive(type, spans) : tx.scan(type);
    }

    /** Those edges of {@link ReadTransaction#scan} that lie from a tick until another, in the same order. */
    IdCursor scanBetween(EdgeType type, long from, long until);

    /**
     * About the tick of the edge that is number {@code rank}, from 1, among all those in the spans. It is empty if there
     * are fewer, or if finding the edges up to that tick would be no quicker than visiting so many {@code vertices}.
     */
    OptionalLong tickAtRank(List<Span> spans, TimeOrder order, long rank, long vertices);
}
