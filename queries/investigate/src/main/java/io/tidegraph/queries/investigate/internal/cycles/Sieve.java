package io.tidegraph.queries.investigate.internal.cycles;

import io.tidegraph.queries.investigate.internal.scope.Times;
import io.tidegraph.queries.investigate.internal.stretch.EdgeBuffer;

/**
 * Drops edges that can be on no cycle, before any are sorted: those whose target pays nothing, or whose source is paid
 * nothing, at about their time. Each pass can strand more. It knows times by 64 periods and accounts by a hash, so it
 * errs only towards keeping an edge.
 */
final class Sieve {
    private static final int MAX_PASSES = 8;
    private static final int PERIOD_BITS = 6;

    private final EdgeBuffer edges;

    /** For each hash of an account: the periods in which it pays, then those in which it is paid. */
    private final long[] activity;

    private final int mask;
    private final long earliest;
    private final int shift;

    /** For each period, those that can hold an edge of the same cycle. */
    private final long[] near = new long[Long.SIZE];

    private Sieve(EdgeBuffer edges, long within) {
        this.edges = edges;
        mask = Integer.highestOneBit(edges.size) - 1;
        activity = new long[2 * (mask + 1)];
        long first = Long.MAX_VALUE;
        long last = Long.MIN_VALUE;
        for (int i = 0; i < edges.size; i++) {
            first = Math.min(first, edges.times[i]);
            last = Math.max(last, edges.times[i]);
        }
        earliest = first;
        // The difference is unsigned, so it holds any two times.
        shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(last - first) - PERIOD_BITS);
        long reach = within == Times.ANY_SPAN ? Long.SIZE : Math.min(Long.SIZE, (within >>> shift) + 1);
        for (int period = 0; period < Long.SIZE; period++) {
            for (int other = 0; other < Long.SIZE; other++) {
                near[period] |= Math.abs(period - other) <= reach ? 1L << other : 0;
            }
        }
    }

    /** Stops once a pass drops less than a tenth. */
    static void sift(EdgeBuffer edges, long within) {
        for (int pass = 0; pass < MAX_PASSES && edges.size > 0; pass++) {
            int before = edges.size;
            new Sieve(edges, within).pass();
            if (before - edges.size <= before / 10) {
                return;
            }
        }
    }

    private void pass() {
        for (int i = 0; i < edges.size; i++) {
            long period = 1L << period(i);
            activity[cell(edges.sources[i])] |= period;
            activity[cell(edges.targets[i]) + 1] |= period;
        }
        edges.retain(i -> {
            long periods = near[period(i)];
            int paying = Long.bitCount(activity[cell(edges.targets[i])] & periods);
            int paid = Long.bitCount(activity[cell(edges.sources[i]) + 1] & periods);
            return paying * paid != 0;
        });
    }

    private int period(int edge) {
        return (int) ((edges.times[edge] - earliest) >>> shift);
    }

    /** Ids are dense, so their low bits collide least. */
    private int cell(long account) {
        return 2 * ((int) account & mask);
    }
}
