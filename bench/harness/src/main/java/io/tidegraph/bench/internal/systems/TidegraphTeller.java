package io.tidegraph.bench.internal.systems;

import io.tidegraph.Graph;
import io.tidegraph.Pipeline;
import io.tidegraph.PipelineOptions;
import io.tidegraph.Transaction;
import io.tidegraph.bench.internal.payments.Checks;
import io.tidegraph.bench.internal.payments.Ledger;
import io.tidegraph.bench.internal.payments.Payment;
import io.tidegraph.bench.internal.payments.Teller;
import io.tidegraph.queries.rules.RuleOutcome;
import io.tidegraph.queries.rules.Rules;
import io.tidegraph.queries.rules.Ruling;
import io.tidegraph.queries.rules.Verdict;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Adds payments under the store's rules, and notes what those cost.
 *
 * @param add adds a payment, unless its id is taken
 * @param checks null if there is no rule, so that a baseline bears no cost of measuring
 */
record TidegraphTeller(
        Graph graph,
        BiPredicate<Transaction, Payment> add,
        @Nullable Checks checks) implements Teller {
    @Override
    public long pay(Payment payment) {
        return graph.write(tx -> pay(tx, payment));
    }

    @Override
    public Ledger.Feed feed() {
        Pipeline pipeline = graph.pipeline(PipelineOptions.defaults());
        return new Ledger.Feed() {
            @Override
            public CompletableFuture<Long> submit(Payment payment) {
                return pipeline.submit(tx -> pay(tx, payment));
            }

            @Override
            public void close() {
                pipeline.close();
            }
        };
    }

    private long pay(Transaction tx, Payment payment) {
        if (!add.test(tx, payment)) {
            return Ledger.ALREADY_PAID;
        }
        if (checks != null) {
            check(tx, payment, checks);
        }
        return 0;
    }

    private static void check(Transaction tx, Payment payment, Checks checks) {
        long readBefore = tx.meter().edgesRead();
        long started = System.nanoTime();
        Verdict verdict = Rules.check(tx);
        long took = System.nanoTime() - started;
        long read = tx.meter().edgesRead() - readBefore;
        if (verdict.outcome().undoesWrites()) {
            Ruling ruling = verdict.rulings().get(0);
            throw new IllegalStateException("The rule " + ruling.rule() + " turned away the payment " + payment.id()
                    + ruling.problem().map(problem -> ": " + problem).orElse(""));
        }
        // A body may run again, and only the run that commits counts.
        tx.afterCommit(version -> checks.note(took, read, verdict.outcome() == RuleOutcome.FLAG));
    }
}
