package io.tidegraph.bench.internal.systems;

import io.tidegraph.bench.internal.finbench.Via;
import io.tidegraph.bench.internal.worker.Statement;
import io.tidegraph.bench.internal.workloads.FinBenchWorkload;
import java.nio.file.Path;
import java.util.List;

/** Plain sorted arrays, filled from a Tidegraph store when their process starts. */
record ArraysContender(TidegraphContender storeOwner) implements Contender {
    @Override
    public String name() {
        return "arrays";
    }

    @Override
    public String version() {
        return storeOwner.version();
    }

    @Override
    public String durability() {
        return "none: in memory, without transactions";
    }

    @Override
    public List<Via> vias() {
        return List.of(Via.API);
    }

    @Override
    public boolean runs(Statement statement, Via via) {
        return FinBenchWorkload.isMultiHop(statement);
    }

    @Override
    public boolean isOnDisk() {
        return false;
    }

    @Override
    public boolean isConcurrent() {
        return false;
    }

    @Override
    public Processes.Finished load(Path store) {
        return storeOwner.load(store);
    }

    @Override
    public WorkerProcess start(Entrant entrant, Path store) {
        return storeOwner.start(ArraysDatabase.class, entrant, store);
    }
}
