package io.tidegraph.bench.internal.payments;

/** A payment between two accounts' keys, at a time in epoch milliseconds. */
public record Payment(String id, String payer, String payee, long millis, long cents) {
    /** Where the window of its check starts. */
    public long dayBefore() {
        return millis - Population.DAY;
    }
}
