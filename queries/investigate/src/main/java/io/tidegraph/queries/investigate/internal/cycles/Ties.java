package io.tidegraph.queries.investigate.internal.cycles;

import io.tidegraph.Meter;
import io.tidegraph.queries.investigate.internal.scope.BlindSpot;
import io.tidegraph.queries.investigate.internal.scope.Times;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Optional;

/**
 * Looks for an account that is paid and pays at one time, where that may hide a cycle. Listing the cycles of equal times
 * could take far longer than the search itself, so this asks only whether edges near that time lead back at all.
 */
final class Ties {
    /** How often it may read the whole timeline before it takes a tie to matter. */
    private static final int MAX_PASSES = 4;

    private static final int MIN_STEPS = 1 << 16;

    private final Timeline timeline;
    private final CycleFinder.Shape shape;
    private final Meter meter;

    /** By account: the rank after the edges of the latest time at which it was paid. */
    private final int[] paidUntil;

    /** By account: the number of the latest search that has reached it. */
    private final int[] reachedBy;

    private int searches;
    private long stepsLeft;

    Ties(Timeline timeline, CycleFinder.Shape shape, Meter meter) {
        this.timeline = timeline;
        this.shape = shape;
        this.meter = meter;
        paidUntil = new int[timeline.accounts.size()];
        reachedBy = new int[paidUntil.length];
        stepsLeft = MIN_STEPS + (long) MAX_PASSES * timeline.size;
    }

    /** The earliest such place, in a timeline whose times must rise strictly. */
    Optional<BlindSpot> first() {
        for (int first = 0; first < timeline.size; first = timeline.following[first]) {
            int end = timeline.following[first];
            if (end - first == 1) {
                continue;
            }
            for (int rank = first; rank < end; rank++) {
                paidUntil[timeline.targets[rank]] = end;
            }
            for (int rank = first; rank < end; rank++) {
                int account = timeline.sources[rank];
                if (paidUntil[account] == end) {
                    paidUntil[account] = 0;
                    if (leadsBack(account, first, end)) {
                        return Optional.of(
                                new BlindSpot.EqualTimes(timeline.accounts.getLong(account), timeline.times[first]));
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** Whether a walk leaves the account by one of these ranks and returns to it by another. */
    private boolean leadsBack(int home, int firstTied, int endTied) {
        long time = timeline.times[firstTied];
        int firstNear = timeline.rankAt(Times.minus(time, shape.within()), 0);
        int endNear = timeline.rankAt(Times.beyond(time, shape.within()), firstTied);
        Timeline.Side side = timeline.forward;
        IntArrayList reached = IntArrayList.of(home);
        reachedBy[home] = ++searches;
        int next = 0;
        for (int hops = 1; hops <= shape.maxHops() && next < reached.size(); hops++) {
            for (int levelEnd = reached.size(); next < levelEnd; next++) {
                meter.tick();
                int account = reached.getInt(next);
                int endSlot = side.slotAt(account, hops == 1 ? endTied : endNear);
                for (int slot = side.slotAt(account, hops == 1 ? firstTied : firstNear); slot < endSlot; slot++) {
                    int peer = side.peers[slot];
                    if (--stepsLeft < 0 || (peer == home && timeline.times[side.ranks[slot]] == time)) {
                        return true;
                    } else if (reachedBy[peer] != searches) {
                        reachedBy[peer] = searches;
                        reached.add(peer);
                    }
                }
            }
        }
        return false;
    }
}
