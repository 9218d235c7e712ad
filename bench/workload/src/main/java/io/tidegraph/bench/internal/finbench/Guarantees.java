package io.tidegraph.bench.internal.finbench;

import io.tidegraph.queries.finbench.FinBench;
import java.util.Locale;

/** How far TCR11 and TRW3 follow a chain of guarantees. */
public enum Guarantees {
    FIVE_HOPS,
    UNBOUNDED;

    FinBench applyTo(FinBench finBench) {
        return this == UNBOUNDED ? finBench.withUnboundedGuarantees() : finBench;
    }

    String queryFile(Operation operation) {
        boolean unbounded = this == UNBOUNDED && (operation == Operation.TCR11 || operation == Operation.TRW3);
        return operation.name().toLowerCase(Locale.ROOT) + (unbounded ? "-unbounded.cypher" : ".cypher");
    }
}
