package io.tidegraph.queries;

import static java.util.Objects.requireNonNull;

import io.tidegraph.EdgeCursor;
import io.tidegraph.ReadTransaction;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The paths of one or more hops on which each hop follows one of some steps. Every condition prunes during expansion,
 * and those on time narrow the window that is read. Immutable: each method returns a changed copy.
 */
public final class PathPattern {
    static final long ANY_GAP = Long.MAX_VALUE;

    final List<Step> steps;
    final int maxHops;
    PathMode mode = PathMode.WALK;
    TimeTrend trend = TimeTrend.ANY;
    long maxGap = ANY_GAP;

    @Nullable
    BiPredicate<EdgeCursor, EdgeCursor> condition;

    private PathPattern(List<Step> steps, int maxHops) {
        this.steps = steps;
        this.maxHops = maxHops;
    }

    /**
     * All walks of 1 to {@code maxHops} hops.
     *
     * @throws IllegalArgumentException without a step, or with fewer than 1 hop
     */
    public static PathPattern of(List<Step> steps, int maxHops) {
        if (steps.isEmpty() || maxHops < 1) {
            throw new IllegalArgumentException(
                    "A path needs a step and at least 1 hop, not " + steps.size() + " steps and " + maxHops + " hops");
        }
        return new PathPattern(List.copyOf(steps), maxHops);
    }

    /** Says what a path may repeat; {@link PathMode#WALK} unless told. */
    public PathPattern mode(PathMode repeats) {
        PathPattern copy = copy();
        copy.mode = requireNonNull(repeats);
        return copy;
    }

    /**
     * Orders the times along a path.
     *
     * @throws IllegalArgumentException unless the steps' edge types have times, on one axis
     */
    public PathPattern times(TimeTrend order) {
        if (order != TimeTrend.ANY) {
            TimeTrend.requireComparableTimes(steps);
        }
        PathPattern copy = copy();
        copy.trend = requireNonNull(order);
        return copy;
    }

    /**
     * Lets the times of consecutive edges differ by at most this many ticks.
     *
     * @throws IllegalArgumentException if that is negative, or unless the steps' edge types have times, on one axis
     */
    public PathPattern maxGap(long ticks) {
        if (ticks < 0) {
            throw new IllegalArgumentException("A gap cannot be negative, but is " + ticks);
        }
        TimeTrend.requireComparableTimes(steps);
        PathPattern copy = copy();
        copy.maxGap = ticks;
        return copy;
    }

    /** Adds a test of each edge and the one after it, which must not move the cursors it is shown. */
    public PathPattern whereConsecutive(BiPredicate<EdgeCursor, EdgeCursor> test) {
        requireNonNull(test);
        PathPattern copy = copy();
        copy.condition = condition == null ? test : condition.and(test);
        return copy;
    }

    /** Lists every path; parallel edges make different paths. The caller closes the cursor. */
    public PathCursor paths(ReadTransaction tx) {
        return new PathCursor(tx, this, false);
    }

    /**
     * Lists one path for each sequence of vertices, without trying every choice of parallel edges.
     *
     * @throws IllegalStateException with several steps, a gap, a test of consecutive edges or {@link PathMode#TRAIL},
     *     where no one of a bundle of parallel edges can stand for the others
     */
    public PathCursor vertexSequences(ReadTransaction tx) {
        if (steps.size() > 1 || maxGap != ANY_GAP || condition != null || mode == PathMode.TRAIL) {
            throw new IllegalStateException("In this pattern the choice among parallel edges matters; list its paths");
        }
        return new PathCursor(tx, this, true);
    }

    private PathPattern copy() {
        PathPattern copy = new PathPattern(steps, maxHops);
        copy.mode = mode;
        copy.trend = trend;
        copy.maxGap = maxGap;
        copy.condition = condition;
        return copy;
    }
}
