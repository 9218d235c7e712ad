package io.tidegraph.queries;

import static java.util.Objects.requireNonNull;

import io.tidegraph.Direction;
import io.tidegraph.EdgeCursor;
import io.tidegraph.EdgeType;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeAxis;
import io.tidegraph.TimeOrder;
import io.tidegraph.Window;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Which edges to follow from a vertex. Immutable, independent of any transaction, and safe to share between threads if
 * its conditions are.
 */
public final class Step {
    final EdgeType type;
    final Direction direction;
    final long from;
    final long until;
    final Truncation truncation;
    final @Nullable Predicate<EdgeCursor> condition;

    private Step(
            EdgeType type,
            Direction direction,
            long from,
            long until,
            Truncation truncation,
            @Nullable Predicate<EdgeCursor> condition) {
        this.type = type;
        this.direction = direction;
        this.from = from;
        this.until = until;
        this.truncation = truncation;
        this.condition = condition;
    }

    /** The edges of one type and direction that lie in a window. */
    public static Step of(EdgeType type, Direction direction, Window window) {
        TimeAxis axis = type.timeAxis();
        return new Step(type, requireNonNull(direction), axis.from(window), axis.until(window), Truncation.NONE, null);
    }

    /** Only the edges that also lie in this window. */
    public Step within(Window window) {
        TimeAxis axis = type.timeAxis();
        long first = Math.max(from, axis.from(window));
        return new Step(
                type, direction, first, Math.max(first, Math.min(until, axis.until(window))), truncation, condition);
    }

    /** Only the edges that survive this cut, which is made at the vertex being left. */
    public Step truncated(Truncation cut) {
        return new Step(type, direction, from, until, requireNonNull(cut), condition);
    }

    /** Only the edges that also pass this test, which must not move the cursor it is shown. */
    public Step where(Predicate<EdgeCursor> test) {
        requireNonNull(test);
        return new Step(type, direction, from, until, truncation, condition == null ? test : condition.and(test));
    }

    /** Follows this step for one hop, oldest edge first. */
    public Expansion expand(ReadTransaction tx) {
        return expand(tx, TimeOrder.OLDEST_FIRST);
    }

    /** Follows this step for one hop, in the given order. */
    public Expansion expand(ReadTransaction tx, TimeOrder order) {
        return new Expansion(tx, this, order);
    }

    /** A cut and a condition see an edge from the end being left, so the other end cannot evaluate them. */
    boolean isReversible() {
        return !truncation.cuts() && condition == null;
    }

    Step reversed() {
        return new Step(type, direction.reverse(), from, until, truncation, condition);
    }

    static Expansion[] expandAll(ReadTransaction tx, List<Step> steps, TimeOrder order) {
        Expansion[] expansions = new Expansion[steps.size()];
        for (int i = 0; i < expansions.length; i++) {
            expansions[i] = steps.get(i).expand(tx, order);
        }
        return expansions;
    }
}
