package io.tidegraph.queries.investigate.internal.features;

import io.tidegraph.Direction;

/** The edges that one search may still read. It counts them alike for every kind of {@link Past}. */
final class Allowance {
    private final Past past;
    private int left;
    private boolean exceeded;

    Allowance(Past past, int edges) {
        this.past = past;
        left = edges;
    }

    /** As {@link Past#edges}, limited to what is left. */
    Past.Run edges(long account, Direction direction, long from, long until) {
        Past.Run run = past.edges(account, direction, from, until, left);
        left -= run.size();
        exceeded |= run.capped();
        return run;
    }

    /** Whether an edge has been left out. */
    boolean isExceeded() {
        return exceeded;
    }
}
