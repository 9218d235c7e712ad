package io.tidegraph.bench.internal.finbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tidegraph.Graph;
import io.tidegraph.Pipeline;
import io.tidegraph.PipelineOptions;
import io.tidegraph.Transaction;
import io.tidegraph.internal.Sha256;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.LongConsumer;

/**
 * How far a store has come in an update stream. The store knows a stream by its rows, wherever the files are.
 *
 * @param name the stream's name among the store's {@link Pipeline#POSITIONS}
 * @param length how many updates it has
 */
public record StreamPosition(String name, long length) {
    static final String PREFIX = "finbench-";

    private static final String SECTION = "finbench";
    private static final String UNORDERED = "driving";
    private static final int REPORT_EVERY = 4096;

    /** Checks every row of a dataset's stream, and passes each one's time to {@code times}. */
    public static StreamPosition identify(Path dataset, Progress progress, LongConsumer times) {
        MessageDigest digest = Sha256.newDigest();
        long length = 0;
        byte[] firstRow = {};
        try (UpdateStream stream = UpdateStream.open(dataset)) {
            for (UpdateStream.Update update = stream.next(); update != null; update = stream.next()) {
                Request request = update.request();
                byte[] row = (request.operation() + "|" + request.toRow() + "\n").getBytes(UTF_8);
                digest.update(row);
                firstRow = length == 0 ? row : firstRow;
                times.accept(update.time());
                if (length++ % REPORT_EVERY == 0) {
                    progress.report("Checking updates", length, Progress.UNKNOWN);
                }
            }
        }
        HexFormat hex = HexFormat.of();
        return new StreamPosition(
                PREFIX + hex.formatHex(Sha256.of(firstRow)) + "-" + hex.formatHex(digest.digest()), length);
    }

    /** Refuses a store in which some unknown part of a stream is applied. */
    public static void requireKnown(Graph graph) {
        if (graph.read(tx -> tx.catalog().get(SECTION, UNORDERED).isPresent())) {
            throw new WorkloadException("An interrupted 'finbench drive' left it unknown which updates this store has;"
                    + " import the snapshot again");
        }
    }

    /** How many of the stream's updates the store has. */
    public long in(Graph graph) {
        try (Pipeline pipeline = pipeline(graph)) {
            return pipeline.position().orElse(0);
        }
    }

    /** Notes that updates are about to commit in any order, so that no position holds until {@link #settle}. */
    public void unsettle(Graph graph) {
        graph.update(tx -> tx.catalog().put(SECTION, UNORDERED, name));
    }

    /** Notes that the stream is done up to this update, counted from 1. */
    public void settle(Graph graph, long position) {
        Function<Transaction, Boolean> clear = tx -> tx.catalog().remove(SECTION, UNORDERED);
        try (Pipeline pipeline = pipeline(graph)) {
            boolean moved = position > pipeline.position().orElse(0);
            CompletableFuture<Boolean> cleared = moved ? pipeline.submit(position, clear) : pipeline.submit(clear);
            pipeline.flush();
            cleared.join();
        }
    }

    Pipeline pipeline(Graph graph) {
        String sameStart = name.substring(0, name.lastIndexOf('-'));
        if (graph.read(tx -> tx.catalog().entries(Pipeline.POSITIONS).keySet().stream()
                .anyMatch(other -> other.startsWith(sameStart) && !other.equals(name)))) {
            throw new WorkloadException("This store has updates from files that begin like these but differ later, and"
                    + " these would apply them twice; give the original files, or only the new rows");
        }
        return graph.pipeline(PipelineOptions.defaults().withStream(name));
    }
}
