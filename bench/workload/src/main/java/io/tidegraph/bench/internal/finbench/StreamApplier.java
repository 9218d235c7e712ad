package io.tidegraph.bench.internal.finbench;

import io.tidegraph.Graph;
import io.tidegraph.Pipeline;
import io.tidegraph.queries.finbench.FinBench;
import io.tidegraph.queries.finbench.Outcome;
import io.tidegraph.queries.rules.RuleOutcome;
import io.tidegraph.queries.rules.RuleRefusedException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.EnumMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;

/**
 * Applies a dataset's updates exactly once, with the outcomes of a serial run. The store remembers how far it has come
 * in each stream, and knows a stream by its rows, wherever the files are.
 */
public final class StreamApplier {
    private static final int REPORT_EVERY = 4096;

    private final Progress progress;
    private final long total;
    private final Queue<CompletableFuture<Outcome>> pending = new ArrayDeque<>();
    private final Map<Outcome, Long> outcomes = new EnumMap<>(Outcome.class);
    private long durable;

    private StreamApplier(Progress progress, long total) {
        this.progress = progress;
        this.total = total;
    }

    /**
     * What one run did.
     *
     * @param appliedEarlier how many of the stream's updates earlier runs had applied, and this one passed over
     * @param otherStreams how many streams with other rows this store has had applied, wholly or in part
     * @param elapsed the time spent applying, after the files were checked
     */
    public record Report(
            long committed,
            long rejected,
            long skipped,
            long blocked,
            long appliedEarlier,
            int otherStreams,
            Duration elapsed) {
        /** How many updates this run applied. */
        public long applied() {
            return committed + rejected + skipped + blocked;
        }
    }

    /**
     * Applies what is left of the stream. It checks every row first: a stream that stopped at a bad row would be a
     * different one once mended, and start again from the top.
     *
     * @param dataset a dataset or its {@code incremental/} folder
     * @throws WorkloadException if a file is unusable, in which case nothing was applied
     */
    public static Report apply(Graph graph, Path dataset, Progress progress) {
        return apply(graph, dataset, Guarantees.FIVE_HOPS, progress);
    }

    public static Report apply(Graph graph, Path dataset, Guarantees guarantees, Progress progress) {
        FinBench finBench = guarantees.applyTo(FinBench.on(graph.schema()));
        StreamPosition.requireKnown(graph);
        StreamPosition stream = StreamPosition.identify(dataset, progress, time -> {});
        int otherStreams = graph.read(tx -> (int) tx.catalog().entries(Pipeline.POSITIONS).keySet().stream()
                .filter(name -> name.startsWith(StreamPosition.PREFIX) && !name.equals(stream.name()))
                .count());
        long began = System.nanoTime();
        StreamApplier applier = new StreamApplier(progress, stream.length());
        long earlier;
        try (Pipeline pipeline = stream.pipeline(graph)) {
            earlier = pipeline.position().orElse(0);
            if (earlier < stream.length()) {
                applier.submitAfter(earlier, dataset, finBench, pipeline);
            }
        }
        return new Report(
                applier.count(Outcome.COMMITTED),
                applier.count(Outcome.REJECTED),
                applier.count(Outcome.SKIPPED),
                applier.count(Outcome.BLOCKED),
                earlier,
                otherStreams,
                Duration.ofNanos(System.nanoTime() - began));
    }

    /** An update's position is its number in the stream, from 1. */
    private void submitAfter(long earlier, Path dataset, FinBench finBench, Pipeline pipeline) {
        durable = earlier;
        long position = 0;
        try (UpdateStream stream = UpdateStream.open(dataset)) {
            for (UpdateStream.Update update = stream.next(); update != null; update = stream.next()) {
                if (++position > earlier) {
                    WriteCall call = update.call();
                    pending.add(pipeline.submit(position, tx -> call.run(finBench, tx))
                            .exceptionallyCompose(StreamApplier::ofRule));
                    if (position % REPORT_EVERY == 0) {
                        tally(false);
                    }
                }
            }
        }
        pipeline.flush();
        tally(true);
        if (position != total) {
            throw new WorkloadException("The updates in " + dataset + " changed while they were being applied");
        }
    }

    /** What one of the store's own rules turns down is an outcome like any other. */
    private static CompletableFuture<Outcome> ofRule(Throwable failure) {
        return failure instanceof RuleRefusedException refusal
                ? CompletableFuture.completedFuture(
                        refusal.verdict().outcome() == RuleOutcome.SKIP ? Outcome.SKIPPED : Outcome.BLOCKED)
                : CompletableFuture.failedFuture(failure);
    }

    private void tally(boolean all) {
        while (!pending.isEmpty() && (all || succeeded(pending.element()))) {
            outcomes.merge(pending.remove().join(), 1L, Long::sum);
            durable++;
        }
        progress.report("Applying updates", durable, total);
    }

    /** A failure is left for the pipeline to throw, unwrapped, at the next call. */
    private static boolean succeeded(CompletableFuture<Outcome> future) {
        return future.isDone() && !future.isCompletedExceptionally();
    }

    private long count(Outcome outcome) {
        return outcomes.getOrDefault(outcome, 0L);
    }
}
