package io.tidegraph.queries.investigate.internal.features;

import io.tidegraph.Direction;
import io.tidegraph.queries.investigate.internal.features.Past.Run;

/**
 * Finds the widest scatter-gather in which a payment gathers: one source has paid several accounts, the payer among
 * them, and each of those has then paid the payee.
 */
final class Gathering {
    private final Past past;
    private final long from;
    private final Allowance allowance;
    private long widest;

    Gathering(Past past, long from, int cap) {
        this.past = past;
        this.from = from;
        allowance = new Allowance(past, cap);
    }

    /** Returns whether it has seen all that it needed. */
    boolean search() {
        Past.Payment payment = past.payment();
        if (payment.payer() == payment.payee()) {
            return true;
        }
        Run sources = allowance.edges(payment.payer(), Direction.IN, from, payment.time());
        for (int slot = sources.start(); slot < sources.end() && !allowance.isExceeded(); slot++) {
            if (isNewThirdParty(sources, slot)) {
                widest = Math.max(widest, 1 + otherMiddles(sources.slots().peer(slot)));
            }
        }
        return !allowance.isExceeded();
    }

    /** The accounts in the middle, or 0 unless there are at least two. */
    long widest() {
        return widest < 2 ? 0 : widest;
    }

    /** The source's first payment to each account leaves the most time to pass money on, so only that one is followed. */
    private int otherMiddles(long source) {
        Run scattered =
                allowance.edges(source, Direction.OUT, from, past.payment().time());
        int middles = 0;
        for (int slot = scattered.start(); slot < scattered.end() && !allowance.isExceeded(); slot++) {
            long middle = scattered.slots().peer(slot);
            if (middle != source
                    && isNewThirdParty(scattered, slot)
                    && paysPayee(middle, scattered.slots().time(slot) + 1)) {
                middles++;
            }
        }
        return middles;
    }

    private boolean paysPayee(long account, long first) {
        Run paid = allowance.edges(account, Direction.OUT, first, Long.MAX_VALUE);
        for (int slot = paid.start(); slot < paid.end(); slot++) {
            if (paid.slots().peer(slot) == past.payment().payee()) {
                return true;
            }
        }
        return false;
    }

    private boolean isNewThirdParty(Run run, int slot) {
        long peer = run.slots().peer(slot);
        return run.slots().repeats(slot) < run.start()
                && peer != past.payment().payer()
                && peer != past.payment().payee();
    }
}
