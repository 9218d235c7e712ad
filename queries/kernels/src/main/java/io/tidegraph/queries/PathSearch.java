package io.tidegraph.queries;

import static java.util.Objects.requireNonNull;

import io.tidegraph.Direction;
import io.tidegraph.Edge;
import io.tidegraph.IdCursor;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeOrder;
import io.tidegraph.Window;
import io.tidegraph.queries.internal.WorkingMemory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds one path of one or more edges whose times follow a trend, by searching from both ends. It goes on at the end where
 * that takes fewer edges, and leaves a hub until the answer needs it. It never lists paths: an edge is read at most once
 * from each end for each number of hops. The path repeats no vertex, except that it may end at its start.
 *
 * <p>One object makes one search, on its transaction's thread. Closing gives its memory back to the meter. If the budget
 * runs out before the answer is known, the search throws {@link io.tidegraph.BudgetExceededException}.
 */
public final class PathSearch implements AutoCloseable {
    /** Listing goals takes a scan, which a search this cheap does without. */
    private static final int GOALS_AT_ONCE = 256;

    private final WorkingMemory memory;
    private final SearchSide forward;
    private final SearchSide backward;
    private final int stages;
    private final SearchSide.Listener forwardListener = new Meeting(true);
    private final SearchSide.Listener backwardListener = new Meeting(false);
    private boolean used;
    private boolean wantsShortest;

    /** The most hops that a path may have to be of use. */
    private int limit;

    private long source;

    private @Nullable LongPredicate goal;

    // While some goals are not yet ends of the backward side, there is a way to list them or an open list.
    private @Nullable Supplier<IdCursor> goalLister;
    private @Nullable IdCursor goalList;
    private long listedGoals;

    // The two halves of the best path so far.
    private SearchSide.@Nullable Way head;
    private SearchSide.@Nullable Way tail;

    /**
     * Each hop follows one of the steps. If one is truncated or has a condition, the search is from the source alone.
     *
     * @throws IllegalArgumentException if there is a trend, unless the steps' edge types have times on one axis
     */
    public PathSearch(ReadTransaction tx, List<Step> steps, TimeTrend trend) {
        this(
                tx,
                steps,
                steps.stream().allMatch(Step::isReversible)
                        ? steps.stream().map(Step::reversed).toList()
                        : List.of(),
                trend);
    }

    /** For steps with conditions. The {@code reversed} ones must give just the same edges from their other ends, or be none. */
    public PathSearch(ReadTransaction tx, List<Step> steps, List<Step> reversed, TimeTrend trend) {
        this(tx, lanes(tx, steps, trend), lanes(tx, reversed, trend.reversed()), trend, 1);
        if (trend != TimeTrend.ANY) {
            TimeTrend.requireComparableTimes(steps);
        }
    }

    private PathSearch(
            ReadTransaction tx, List<SearchSide.Lane> onward, List<SearchSide.Lane> back, TimeTrend trend, int stages) {
        memory = new WorkingMemory(tx);
        forward = new SearchSide(onward, trend, memory);
        backward = new SearchSide(back, trend.reversed(), memory);
        this.stages = stages;
    }

    /**
     * The other edges of a rising cycle through an edge, from its target on; null if there is none. They are some later
     * edges and then some earlier ones. With the earlier ones moved forward by {@code within}, the cycle is short enough
     * just if the times go on rising, so one search serves for every place that the edge may have in it.
     */
    static long @Nullable [] restOfCycle(ReadTransaction tx, Edge edge, int maxHops, long within) {
        long time = edge.time();
        long span = Math.min(within, Long.MAX_VALUE - 2 - Math.min(Math.abs(time), Long.MAX_VALUE - 2));
        Step later = Step.of(edge.type(), Direction.OUT, Window.ofTicks(time + 1, time + span + 1));
        Step earlier = Step.of(edge.type(), Direction.OUT, Window.ofTicks(time - span, time));
        List<SearchSide.Lane> onward =
                List.of(new SearchSide.Lane(later.expand(tx), 0, 0), new SearchSide.Lane(earlier.expand(tx), 1, span));
        List<SearchSide.Lane> back = List.of(
                new SearchSide.Lane(earlier.reversed().expand(tx, TimeOrder.NEWEST_FIRST), 0, span),
                new SearchSide.Lane(later.reversed().expand(tx, TimeOrder.NEWEST_FIRST), 1, 0));
        try (PathSearch search = new PathSearch(tx, onward, back, TimeTrend.RISING, 2)) {
            search.backward.startAt(edge.source(), ~(time + span));
            return search.run(edge.target(), time, maxHops - 1) ? search.edges() : null;
        }
    }

    /** Whether there is a path of at most {@code maxHops} edges. The one that is found need not be a shortest. */
    public boolean findAny(long from, long target, int maxHops) {
        backward.startAt(target, SearchSide.ANY_TIME);
        return run(from, SearchSide.ANY_TIME, maxHops);
    }

    /** As {@link #findAny}, for a path with the fewest edges. */
    public boolean findShortest(long from, long target, int maxHops) {
        wantsShortest = true;
        return findAny(from, target, maxHops);
    }

    /**
     * Whether a path of at most {@code maxHops} edges leads to another vertex that passes a test.
     *
     * @param candidates lists at least all vertices that pass, as an index would. It is called only once the search from
     *     the source grows costly. Without it, ruling out a path takes all edges within reach
     */
    public boolean findNearby(long from, LongPredicate test, @Nullable Supplier<IdCursor> candidates, int maxHops) {
        goal = test;
        goalLister = candidates;

        return run(from, SearchSide.ANY_TIME, maxHops);
    }

    /**
     * The vertex at which the path ends.
     *
     * @throws IllegalStateException if none was found
     */
    public long end() {
        long end = found().vertex;
        for (SearchSide.Way way = tail; way != null; way = way.before) {
            end = way.vertex;
        }
        return end;
    }

    /**
     * The ids of the path's edges, from the source on, in a new array.
     *
     * @throws IllegalStateException if none was found
     */
    public long[] edges() {
        long[] edges = new long[found().hops + (tail == null ? 0 : tail.hops)];
        for (SearchSide.Way way = head; way != null && way.hops > 0; way = way.before) {
            edges[way.hops - 1] = way.edge;
        }
        for (SearchSide.Way way = tail; way != null && way.hops > 0; way = way.before) {
            edges[edges.length - way.hops] = way.edge;
        }
        return edges;
    }

    @Override
    public void close() {
        memory.close();
    }

    private static List<SearchSide.Lane> lanes(ReadTransaction tx, List<Step> steps, TimeTrend trend) {
        List<SearchSide.Lane> lanes = new ArrayList<>(steps.size());
        steps.forEach(step -> lanes.add(new SearchSide.Lane(step.expand(tx, trend.bestFirst()), 0, 0)));
        return lanes;
    }

    private SearchSide.Way found() {
        if (head == null) {
            throw new IllegalStateException("No path was found");
        }
        return head;
    }

    /** Every path as long as the two floors together has been met, so the search ends when they reach the limit. */
    private boolean run(long from, long key, int maxHops) {
        memory.requireOpen();
        if (used) {
            throw new IllegalStateException("A PathSearch makes one search");
        }
        used = true;
        source = from;
        limit = maxHops;
        forward.startAt(from, key);
        boolean over = false;
        long detours = 0;
        while (!over && (long) forward.floor() + backwardFloor() < limit) {
            long forwardCost = forward.floorCost();
            long backwardCost = backwardCost();
            boolean isForward =
                    forwardCost == backwardCost ? forward.work <= backward.work : forwardCost < backwardCost;
            SearchSide cheaper = isForward ? forward : backward;
            if (Math.min(forwardCost, backwardCost) == Long.MAX_VALUE) {
                break;
            } else if (cheaper.equals(backward) && !hasAllGoals()) {
                listGoals();
                continue;
            }
            // Where only hubs could raise a floor, any path will do, so longer ways without hubs get as much work
            // first.
            boolean needsHub = cheaper.firstFresh(cheaper.floor() + 1) == SearchSide.EXHAUSTED;
            int onward = forward.firstFresh(limit - backwardFloor());
            int back = hasAllGoals() ? backward.firstFresh(limit - forward.floor()) : SearchSide.EXHAUSTED;
            if (needsHub
                    && !wantsShortest
                    && detours < cheaper.floorCost()
                    && Math.min(onward, back) != SearchSide.EXHAUSTED) {
                detours -= forward.work + backward.work;
                over = onward <= back ? step(forward, onward) : step(backward, back);
                detours += forward.work + backward.work;
            } else {
                over = step(cheaper, cheaper.floor());
            }
        }
        return head != null;
    }

    private boolean step(SearchSide side, int hops) {
        return side.step(hops, side.equals(forward) ? forwardListener : backwardListener);
    }

    private boolean hasAllGoals() {
        return goal == null || (goalLister == null && listedGoals > 0);
    }

    private int backwardFloor() {
        return hasAllGoals() ? backward.floor() : 0;
    }

    private long backwardCost() {
        if (hasAllGoals()) {
            return backward.floorCost();
        }
        return goalLister == null ? Long.MAX_VALUE : SearchSide.VERTEX_COST * listedGoals + GOALS_AT_ONCE;
    }

    private void listGoals() {
        IdCursor list = goalList != null ? goalList : requireNonNull(goalLister).get();
        goalList = list;
        listedGoals += GOALS_AT_ONCE;
        for (int i = 0; i < GOALS_AT_ONCE; i++) {
            if (!list.next()) {
                goalLister = null;
                return;
            }
            if (list.id() != source && requireNonNull(goal).test(list.id())) {
                backward.startAt(list.id(), SearchSide.ANY_TIME);
            }
        }
    }

    /** Holds each new way of one side against those of the other to the same vertex. */
    private final class Meeting implements SearchSide.Listener {
        private final boolean isForward;

        Meeting(boolean isForward) {
            this.isForward = isForward;
        }

        @Override
        public boolean meets(SearchSide.Way way) {
            if (isForward && goal != null && way.vertex != source && goal.test(way.vertex)) {
                head = way;
                return true;
            }
            SearchSide own = isForward ? forward : backward;
            for (SearchSide.Way other = (isForward ? backward : forward).to(way.vertex);
                    other != null;
                    other = other.other) {
                if (way.hops + other.hops <= limit && own.joins(way, other, stages)) {
                    head = isForward ? way : other;
                    tail = isForward ? other : way;
                    limit = way.hops + other.hops - 1;
                }
            }
            // A search for the shortest only follows ways at a floor, and all shorter paths have been met before.
            return head != null && (!wantsShortest || way.hops + (long) otherFloor() > limit);
        }

        @Override
        public boolean wants(int hops) {
            return (long) hops + otherFloor() < limit;
        }

        private int otherFloor() {
            return isForward ? backwardFloor() : forward.floor();
        }
    }
}
