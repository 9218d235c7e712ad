package io.tidegraph.bench.internal.generator;

import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.OpenMode;
import io.tidegraph.bench.internal.curation.Curator;
import io.tidegraph.bench.internal.finbench.Progress;
import io.tidegraph.bench.internal.finbench.ReadParameters;
import io.tidegraph.bench.internal.finbench.ScratchFolder;
import io.tidegraph.bench.internal.finbench.Snapshots;
import io.tidegraph.bench.internal.finbench.WorkloadException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Writes a synthetic FinBench dataset: {@code snapshot/}, {@code incremental/} and {@code params/}. It simulates a
 * period as a series of updates; the early ones become the snapshot. One recipe always gives the same bytes.
 */
public final class Generator {
    /** About 10,000 vertices and 100,000 edges. */
    public static final double DEMO_SCALE = 0.1;

    private static final String SNAPSHOT = "snapshot";
    private static final String UPDATES = "incremental";
    private static final String PARAMETERS = ReadParameters.FOLDER;

    /** Few rows in memory spare the collector. At scale 100 they take 60 MB, and make about 130 sorted runs. */
    private static final int ROWS_SORTED_PER_SCALE = 3000;

    private static final int MIN_ROWS_SORTED = 20_000;

    private Generator() {}

    /** Writes a dataset with the paper's distributions. The scale is LDBC's scale factor. */
    public static void generate(Path target, double scale, long seed) {
        generate(target, Recipe.of(scale, seed), Runtime.getRuntime().availableProcessors(), true, Progress.SILENT);
    }

    /**
     * Writes a dataset into a folder that is empty or missing. Its files appear only once all are complete.
     *
     * @param withParameters whether to curate parameters, for which the snapshot is imported into a temporary store
     */
    public static void generate(Path target, Recipe recipe, int threads, boolean withParameters, Progress progress) {
        Recipe.require(threads >= 1, "number of threads", "at least 1", threads);
        Draws draws = new Draws(recipe.seed());
        ScratchFolder.requireEmpty(target);
        try (ScratchFolder scratch = ScratchFolder.in(target, "unfinished-")) {
            Path work = scratch.path();
            int rows = Math.max(MIN_ROWS_SORTED, (int) (recipe.scale() * ROWS_SORTED_PER_SCALE));
            UpdateFiles updates = new UpdateFiles(work, rows);
            Population population = new Population(recipe, draws.split());
            Path snapshot = Files.createDirectory(work.resolve(SNAPSHOT));
            try (DatasetWriter out =
                    new DatasetWriter(population, draws.split(), snapshot, updates, threads, progress)) {
                simulate(population, draws, out, progress);
            }
            progress.report("Sorting updates", 0, Progress.UNKNOWN);
            CompletableFuture<@Nullable IOException> merged =
                    CompletableFuture.supplyAsync(() -> merge(updates, work.resolve(UPDATES)));
            try {
                if (withParameters) {
                    curate(work, progress);
                }
            } finally {
                merged.join();
            }
            IOException failure = merged.join();
            if (failure != null) {
                throw failure;
            }
            if (withParameters) {
                Files.move(work.resolve(PARAMETERS), target.resolve(PARAMETERS));
            }
            Files.move(work.resolve(UPDATES), target.resolve(UPDATES));
            Files.move(work.resolve(SNAPSHOT), target.resolve(SNAPSHOT));
        } catch (IOException failure) {
            throw WorkloadException.cannot("write a dataset to", target, failure);
        }
    }

    private static void curate(Path work, Progress progress) {
        Path store = work.resolve("store");
        Snapshots.load(work, store, Engine.LMDB, progress);
        try (Graph graph = Graph.open(store, GraphOptions.defaults().withMode(OpenMode.READ_ONLY))) {
            Curator.curate(graph, work.resolve(PARAMETERS), progress);
        }
    }

    /** Returns the failure, if there is one. */
    private static @Nullable IOException merge(UpdateFiles updates, Path folder) {
        try {
            updates.writeTo(Files.createDirectory(folder));
            return null;
        } catch (IOException failure) {
            return failure;
        }
    }

    private static void simulate(Population population, Draws draws, DatasetWriter out, Progress progress) {
        int owners = population.owners;
        out.writeEach("Owners and accounts", 0, owners, batch -> new Parties(batch)::writeOwner);
        out.writeEach("Media", 0, owners, batch -> new Parties(batch)::writeMedium);
        out.writeEach("Guarantees", 0, owners, batch -> new Relations(batch)::writeGuarantees);
        out.writeEach("Investments", population.persons, owners, batch -> new Relations(batch)::writeInvestors);
        out.writeEach("Loans", 0, owners, batch -> new Payments(batch)::writeLoans);
        out.writeEach("Withdraws", 0, population.accounts, batch -> new Payments(batch)::writeWithdraws);
        out.writeEach("Cycles", 0, population.accounts, batch -> new Payments(batch)::maybeWriteCycle);
        progress.report("Transfers", 0, Progress.UNKNOWN);
        TransferPlan.draw(
                population, draws.split(), pairs -> out.write(batch -> new Payments(batch).writeTransfers(pairs)));
        out.flush();
    }
}
