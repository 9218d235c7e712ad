package io.tidegraph.queries.investigate.internal.trace;

import io.tidegraph.Direction;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeOrder;
import io.tidegraph.queries.Step;
import io.tidegraph.queries.Truncation;
import io.tidegraph.queries.investigate.internal.scope.BlindSpot;
import io.tidegraph.queries.investigate.internal.scope.Edges;
import io.tidegraph.queries.investigate.internal.scope.Scope;
import io.tidegraph.queries.investigate.internal.scope.Settings;
import io.tidegraph.queries.investigate.internal.scope.Times;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Follows walks from one account in the order of time, so that the first arrival at an account is its earliest and can
 * be reported at once. An account is left again only for edges that no earlier arrival with as few hops could take.
 *
 * <p>Going backward, it takes the complement of each time, which reverses their order and cannot overflow.
 */
final class Tracer {
    private static final int CURSOR_BYTES = 400;
    private static final int ARRIVAL_BYTES = 160;

    /** Which walks to follow. */
    record Walks(boolean backward, int minHops, int maxHops, long maxGap, Truncation truncation) {
        Direction direction() {
            return backward ? Direction.IN : Direction.OUT;
        }

        /** Without an upper limit, all numbers of hops from the least on are as good. */
        int counted(int hops) {
            return maxHops == Settings.UNLIMITED ? Math.min(hops, minHops - 1) : hops;
        }
    }

    /** The end of a walk. The start has no previous arrival. */
    record Arrival(
            long account,
            long time,
            long edge,
            int hops,
            @Nullable Arrival previous) {}

    /** An account's edges up to this time have been offered to a walk of these hops. */
    private record Offered(int hops, long through) {}

    /** The edges by which a walk can go on, standing at the next. */
    private record Exit(Arrival from, Edges edges, long time, long sequence) {}

    private final Scope scope;
    private final Walks walks;
    private final List<Step> steps;
    private final Map<Long, List<Offered>> offered = new HashMap<>();
    private final LongSet reported = new LongOpenHashSet();
    private final Deque<Edges> spare = new ArrayDeque<>();
    private final Queue<Exit> exits = new PriorityQueue<>(Comparator.comparingLong(Exit::time)
            .thenComparingInt(exit -> exit.from.hops)
            .thenComparingLong(Exit::sequence));

    /** The arrival that was returned last, which has yet to be left. */
    private @Nullable Arrival pending;

    private long sequence;
    private long now = Long.MIN_VALUE;

    Tracer(Scope scope, Walks walks) {
        this.scope = scope;
        this.walks = walks;
        steps = scope.steps(walks.direction(), walks.truncation);
        pending = new Arrival(scope.from, Long.MIN_VALUE, ReadTransaction.NONE, 0, null);
        reported.add(scope.from);
    }

    /** The first arrival at another account by a walk that is long enough, or null at the end. */
    @Nullable
    Arrival next() {
        leavePending();
        while (!exits.isEmpty()) {
            scope.meter.tick();
            Exit exit = exits.remove();
            now = exit.time;
            Arrival arrival = new Arrival(exit.edges.neighbour(), now, exit.edges.id(), exit.from.hops + 1, exit.from);
            queue(exit.from, exit.edges, exit.edges.next());
            if (arrival.hops >= walks.minHops && reported.add(arrival.account)) {
                scope.memory.reserve(ARRIVAL_BYTES);
                pending = arrival;
                return arrival;
            }
            leave(arrival);
        }
        return null;
    }

    /** Looks at how the latest arrival goes on, which {@link #next} would otherwise do first. */
    void leavePending() {
        if (pending != null) {
            leave(pending);
            pending = null;
        }
    }

    /** The real time that the search has come to; empty before its first edge. */
    OptionalLong progress() {
        return now == Long.MIN_VALUE ? OptionalLong.empty() : OptionalLong.of(signed(now));
    }

    /** Turns a real time into the search's, and back. */
    long signed(long time) {
        return walks.backward ? ~time : time;
    }

    private void leave(Arrival arrival) {
        if (arrival.hops == walks.maxHops) {
            return;
        }
        int hops = walks.counted(arrival.hops);
        long first = arrival.time + (arrival.hops == 0 ? 1 : scope.leastGap);
        long last = arrival.hops == 0
                ? Long.MAX_VALUE - 1
                : Math.min(Long.MAX_VALUE - 1, Times.plus(arrival.time, walks.maxGap));
        boolean mayBeTied = arrival.hops > 0 && scope.leastGap > 0 && !scope.passedOver.hasEqualTimes();
        List<Offered> earlier = offered.computeIfAbsent(arrival.account, same -> new ArrayList<>(1));
        for (Offered offer : earlier) {
            if (offer.hops == hops || (offer.hops < hops && offer.hops + 1 >= walks.minHops)) {
                first = Math.max(first, offer.through + 1);
                mayBeTied &= offer.through < arrival.time;
            }
        }
        if (first > last && !mayBeTied) {
            return;
        }
        earlier.removeIf(offer -> offer.hops == hops);
        earlier.add(new Offered(hops, last));
        scope.memory.reserve(ARRIVAL_BYTES);
        Edges edges = spare.poll();
        if (edges == null) {
            scope.memory.reserve((long) CURSOR_BYTES * steps.size());
            edges = new Edges(scope, steps, walks.backward ? TimeOrder.NEWEST_FIRST : TimeOrder.OLDEST_FIRST);
        }
        // Starting one tick early shows an edge of equal time, and costs nothing where there is none.
        boolean found = open(edges, arrival.account, mayBeTied ? arrival.time : first, last)
                .next();
        while (found && signed(edges.time()) < first) {
            if (edges.neighbour() != arrival.account) {
                scope.passedOver.add(new BlindSpot.EqualTimes(arrival.account, edges.time()));
                open(edges, arrival.account, first, last);
            }
            found = edges.next();
        }
        queue(arrival, edges, found);
    }

    private Edges open(Edges edges, long account, long first, long last) {
        return walks.backward
                ? edges.open(account, signed(last), signed(first) + 1)
                : edges.open(account, first, last + 1);
    }

    private void queue(Arrival from, Edges edges, boolean atEdge) {
        if (atEdge) {
            exits.add(new Exit(from, edges, signed(edges.time()), sequence++));
        } else {
            spare.push(edges);
        }
    }
}
