package io.tidegraph.bench.internal.payments;

import java.util.List;

/** A ledger that can hold its payments against stored rules. */
public interface Screener extends Ledger {
    /** Gives these accounts the property {@code blocked}, which has an index. */
    void block(List<String> accounts);

    /**
     * Makes these the store's only rules. The teller finds both accounts and adds the payment once by its id, and its
     * sums are 0. It notes each payment's check if there is a rule, and fails on a payment that a rule turns away.
     */
    Teller under(List<PaymentRule> rules, Checks checks);
}
