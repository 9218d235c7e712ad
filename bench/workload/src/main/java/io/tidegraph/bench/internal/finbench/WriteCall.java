package io.tidegraph.bench.internal.finbench;

import io.tidegraph.Transaction;
import io.tidegraph.queries.finbench.FinBench;
import io.tidegraph.queries.finbench.Outcome;

/** A write or read-write with its parameters parsed. It may run again after a conflict. */
@FunctionalInterface
public interface WriteCall {
    Outcome run(FinBench finBench, Transaction tx);

    /** Parses an update's parameters, or throws an {@link IllegalArgumentException} that says which is wrong. */
    static WriteCall of(Request request) {
        return WriteCalls.parse(request);
    }
}
