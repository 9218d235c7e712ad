package io.tidegraph.bench.internal.generator;

import io.tidegraph.bench.internal.finbench.Progress;
import io.tidegraph.bench.internal.finbench.WorkloadException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Fills batches on several threads, and writes them in the order given, so that threads do not affect the bytes. */
final class DatasetWriter implements AutoCloseable {
    private static final int ITEMS_PER_BATCH = 512;

    private final Population population;
    private final Draws draws;
    private final Progress progress;
    private final UpdateFiles updates;
    private final Path snapshot;
    private final int maxPending;
    private final ExecutorService workers;
    private final Queue<CompletableFuture<Batch>> pending = new ArrayDeque<>();

    DatasetWriter(
            Population population, Draws draws, Path snapshot, UpdateFiles updates, int threads, Progress progress)
            throws IOException {
        this.population = population;
        this.draws = draws;
        this.snapshot = snapshot;
        this.updates = updates;
        this.progress = progress;
        for (SnapshotFile file : SnapshotFile.values()) {
            Files.writeString(snapshot.resolve(file.fileName), file.header + "\n");
        }
        maxPending = 2 * threads;
        workers = Executors.newFixedThreadPool(threads);
    }

    /** Writes the items numbered from {@code from} until {@code until}, each with the writer made for its batch. */
    void writeEach(String stage, int from, int until, Function<Batch, IntConsumer> writer) {
        for (int first = from; first < until; first += ITEMS_PER_BATCH) {
            IntStream items = IntStream.range(first, Math.min(until, first + ITEMS_PER_BATCH));
            write(batch -> items.forEach(writer.apply(batch)));
            progress.report(stage, (long) first - from, (long) until - from);
        }
    }

    void write(Consumer<Batch> task) {
        Batch batch = new Batch(population, draws.split());
        pending.add(CompletableFuture.supplyAsync(
                () -> {
                    task.accept(batch);
                    return batch;
                },
                workers));
        drainTo(maxPending);
    }

    void flush() {
        drainTo(0);
    }

    @Override
    public void close() {
        workers.shutdownNow();
    }

    private void drainTo(int left) {
        try {
            while (pending.size() > left) {
                Batch batch = pending.remove().join();
                for (Map.Entry<SnapshotFile, StringBuilder> rows : batch.snapshot.entrySet()) {
                    Files.writeString(
                            snapshot.resolve(rows.getKey().fileName), rows.getValue(), StandardOpenOption.APPEND);
                }
                for (UpdateFiles.Row row : batch.updates) {
                    updates.add(row);
                }
            }
        } catch (IOException failure) {
            throw WorkloadException.cannot("write a dataset to", snapshot, failure);
        }
    }
}
