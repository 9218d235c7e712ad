package io.tidegraph.bench.internal.finbench;

import io.tidegraph.Engine;
import io.tidegraph.bulkload.ImportSource;
import io.tidegraph.bulkload.Importer;
import java.nio.file.Path;

/** Imports FinBench snapshots. */
public final class Snapshots {
    private Snapshots() {}

    /** Builds a new store from a dataset or its {@code snapshot/} folder. Returns how many dangling edges it skipped. */
    public static long load(Path dataset, Path store, Engine engine, Progress progress) {
        return Importer.create()
                .engine(engine)
                .progress(phase -> progress.report(phase.phase(), phase.done(), phase.total()))
                .load(ImportSource.folder(dataset), store)
                .skipped();
    }
}
