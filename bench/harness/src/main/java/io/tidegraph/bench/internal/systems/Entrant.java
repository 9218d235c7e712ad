package io.tidegraph.bench.internal.systems;

import io.tidegraph.bench.internal.finbench.Via;
import io.tidegraph.bench.internal.worker.Statement;
import java.util.Locale;

/** A system reached in one way, with one size of heap. Each has its own process and its own copy of the store. */
public record Entrant(Contender contender, Via via, long heapBytes) {
    public String viaName() {
        return via.name().toLowerCase(Locale.ROOT);
    }

    public boolean runs(Statement statement) {
        return contender.runs(statement, via);
    }

    @Override
    public String toString() {
        return contender.name() + " " + viaName();
    }
}
