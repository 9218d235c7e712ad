package io.tidegraph.queries.investigate.internal.features;

import io.tidegraph.Direction;

/** Counts, by length, the cycles in strictly rising time that repeat no account and that end with a payment. */
final class Cycles {
    private final Past past;
    private final long from;
    private final Choices choices;

    /** By the number of edges. Each is the most that a search has found. */
    private final long[] counts;

    Cycles(Past past, long from, Choices choices) {
        this.past = past;
        this.from = from;
        this.choices = choices;
        counts = new long[choices.maxHops() + 1];
    }

    /**
     * Starts at the end that has fewer edges to follow. If that meets a hub, the other end may not, so it gets a turn.
     *
     * @return whether the counts are complete
     */
    boolean search(int intoPayer, int outOfPayee) {
        if (intoPayer == 0
                || outOfPayee == 0
                || past.payment().payer() == past.payment().payee()) {
            return true;
        }
        boolean forward = outOfPayee < intoPayer;
        return new Walk(forward).run() || new Walk(!forward).run();
    }

    long count(int hops) {
        return counts[hops];
    }

    /** A depth-first search, forward from the payee or backward from the payer. */
    private final class Walk {
        private final boolean forward;
        private final Allowance allowance = new Allowance(past, choices.cap());
        private final long[] found = new long[counts.length];

        /** The account to be reached, and then those that have been walked through. */
        private final long[] path = new long[counts.length];

        Walk(boolean forward) {
            this.forward = forward;
        }

        boolean run() {
            Past.Payment payment = past.payment();
            path[0] = forward ? payment.payer() : payment.payee();
            path[1] = forward ? payment.payee() : payment.payer();
            extend(1, from, payment.time());
            for (int hops = 2; hops < counts.length; hops++) {
                counts[hops] = Math.max(counts[hops], found[hops]);
            }
            return !allowance.isExceeded();
        }

        /** The path has so many edges, counting the payment, and its next must lie from one time until another. */
        private void extend(int hops, long first, long end) {
            Past.Run run = allowance.edges(path[hops], forward ? Direction.OUT : Direction.IN, first, end);
            for (int slot = run.end() - 1; slot >= run.start(); slot--) {
                long peer = run.slots().peer(slot);
                if (peer == path[0]) {
                    found[hops + 1]++;
                } else if (hops + 1 < choices.maxHops() && !allowance.isExceeded() && !isOnPath(peer, hops)) {
                    long time = run.slots().time(slot);
                    path[hops + 1] = peer;
                    extend(hops + 1, forward ? time + 1 : first, forward ? end : time);
                }
            }
        }

        private boolean isOnPath(long account, int hops) {
            for (int i = 1; i <= hops; i++) {
                if (path[i] == account) {
                    return true;
                }
            }
            return false;
        }
    }
}
