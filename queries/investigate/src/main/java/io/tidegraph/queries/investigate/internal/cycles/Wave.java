package io.tidegraph.queries.investigate.internal.cycles;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A breadth-first search of one side of a {@link Timeline} along walks in time order. For each account and number of
 * hops it knows the best <em>bound</em>: the lowest rank with which a walk can go on from there. The kernels' searches
 * cannot serve here, since they read through a transaction's cursors, and this runs on workers that have none.
 */
final class Wave {
    private static final int NONE = -1;
    private static final int FIRST_LABELS = 64;

    // The fields of a label. An account gets another whenever more hops give it a lower bound.
    private static final int ACCOUNT = 0;
    private static final int HOPS = 1;
    private static final int BOUND = 2;
    private static final int EARLIER = 3;
    private static final int FIRST_SLOT = 4;
    private static final int END_SLOT = 5;
    private static final int FIELDS = 6;

    private final Timeline.Side side;
    private final int meeting;

    /** Each account's latest label. One left by an earlier search points beyond the labels, or at another account's. */
    private final int[] latest;

    private int[] labels = new int[FIRST_LABELS * FIELDS];
    private int size;
    private int levelStart;
    private int hops;
    private int end;
    private int barrier;
    private long cost;

    Wave(Timeline timeline, Timeline.Side side) {
        this.side = side;
        meeting = timeline.meeting;
        latest = new int[timeline.accounts.size()];
    }

    /** Starts afresh, over the ranks from {@code bound} until {@code endRank}. No walk goes on from {@code stop}. */
    void start(int account, int bound, int endRank, int stop) {
        size = 0;
        levelStart = 0;
        hops = 0;
        end = endRank;
        barrier = stop;
        cost = NONE;
        offer(account, bound);
    }

    int hops() {
        return hops;
    }

    /** How many edges the next level reads. At 0 the search is complete. */
    long cost() {
        if (cost == NONE) {
            cost = 0;
            for (int label = levelStart; label < size; label += FIELDS) {
                int account = labels[label + ACCOUNT];
                int earlier = labels[label + EARLIER];
                // Edges from an earlier label's bound on have been followed with fewer hops.
                int last = earlier == NONE ? end : Math.min(end, labels[earlier + BOUND]);
                int first = side.slotAt(account, labels[label + BOUND]);
                labels[label + FIRST_SLOT] = first;
                labels[label + END_SLOT] = account == barrier ? first : Math.max(first, side.slotAt(account, last));
                cost += labels[label + END_SLOT] - first;
            }
        }
        return cost;
    }

    /** Goes one hop further: from every account, or only from those at which {@code guide} meets it within its hops. */
    void advance(@Nullable Wave guide, int guideHops) {
        cost();
        int first = levelStart;
        levelStart = size;
        hops++;
        cost = NONE;
        for (int label = first; label < levelStart; label += FIELDS) {
            if (guide == null || guide.meets(labels[label + ACCOUNT], labels[label + BOUND], guideHops)) {
                int endSlot = labels[label + END_SLOT];
                for (int slot = labels[label + FIRST_SLOT]; slot < endSlot; slot++) {
                    offer(side.peers[slot], side.bounds[slot]);
                }
            }
        }
    }

    /** Whether a walk of the other side with this bound can join one of these of at most {@code maxHops}. */
    boolean meets(int account, int otherBound, int maxHops) {
        int label = latestOf(account);
        while (label != NONE && labels[label + HOPS] > maxHops) {
            label = labels[label + EARLIER];
        }
        return label != NONE && labels[label + BOUND] + otherBound <= meeting;
    }

    boolean reaches(int account) {
        return latestOf(account) != NONE;
    }

    /** The best bound of an account that it reaches. */
    int bound(int account) {
        return labels[latest[account] + BOUND];
    }

    private int latestOf(int account) {
        int label = latest[account];
        return label < size && labels[label + ACCOUNT] == account ? label : NONE;
    }

    private void offer(int account, int bound) {
        int label = latestOf(account);
        if (label != NONE && labels[label + BOUND] <= bound) {
            return;
        } else if (label >= levelStart) {
            labels[label + BOUND] = bound;
            return;
        }
        if (size == labels.length) {
            labels = Arrays.copyOf(labels, Math.multiplyExact(2, size));
        }
        labels[size + ACCOUNT] = account;
        labels[size + HOPS] = hops;
        labels[size + BOUND] = bound;
        labels[size + EARLIER] = label;
        latest[account] = size;
        size += FIELDS;
    }
}
