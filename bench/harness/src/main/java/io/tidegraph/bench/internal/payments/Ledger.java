package io.tidegraph.bench.internal.payments;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * A system as a payment service. An implementation has a public constructor that takes the worker's opening. Amounts
 * are in cents, times in epoch milliseconds, and a window includes its start and excludes its end.
 */
public interface Ledger extends Teller, AutoCloseable {
    /** What a payment gives in place of a sum if its id is taken. */
    long ALREADY_PAID = -1;

    /**
     * In one transaction, finds both accounts by key, sums what the payer paid since the day before, and adds the
     * payment unless its id is taken. Returns that sum once the payment is durable. Many threads call it at once.
     */
    @Override
    long pay(Payment payment);

    long paidBy(String account, long from, long until);

    long paidTo(String account, long from, long until);

    Optional<Payment> find(String id);

    /** Shows every stored payment, in any order. */
    void scan(Visitor visitor);

    /** Closing again does nothing. */
    @Override
    void close();

    /** Pays in the order given, and commits in groups. */
    interface Feed extends AutoCloseable {
        /** Waits while the queue is full. The futures complete in order, as {@link Ledger#pay} returns. */
        CompletableFuture<Long> submit(Payment payment);

        /** Waits for all that was submitted. */
        @Override
        void close();
    }

    @FunctionalInterface
    interface Visitor {
        void visit(String payer, String payee, long millis, long cents);
    }
}
