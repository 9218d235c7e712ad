package io.tidegraph.bench.internal.payments;

/** Takes payments. Each gives a sum in cents once it is durable, or {@link Ledger#ALREADY_PAID}. */
public interface Teller {
    /** Many threads call it at once. */
    long pay(Payment payment);

    /** As {@link #pay}, for a caller who is the only one and so need not hand its payment to a shared writer. */
    default long payAlone(Payment payment) {
        return pay(payment);
    }

    Ledger.Feed feed();
}
