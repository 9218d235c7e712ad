package io.tidegraph.tools.internal.finbench;

import io.tidegraph.bench.internal.finbench.Guarantees;
import picocli.CommandLine.Option;

/** Chooses the form of FinBench's two operations on chains of guarantees. */
final class GuaranteesOption {
    @Option(
            names = "--unbounded-guarantees",
            description = "Let TCR11 and TRW3 follow any number of guarantees, as specified, and not five.")
    boolean unbounded;

    Guarantees chosen() {
        return unbounded ? Guarantees.UNBOUNDED : Guarantees.FIVE_HOPS;
    }
}
