package io.tidegraph.bench.internal.drive;

import io.tidegraph.Graph;
import io.tidegraph.bench.internal.finbench.Progress;
import io.tidegraph.bench.internal.finbench.WorkloadException;
import io.tidegraph.bulkload.ImportSource;
import io.tidegraph.bulkload.Importer;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run against the clock. Each thread takes the next task, waits for its time and its dependencies, and runs it. */
final class TimedRun {
    /** So long after its end a run that has fallen behind is given up: whatever is left could only be late. */
    private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(1);

    private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final Graph graph;
    private final Script script;
    private final Performer performer;
    private final Pace pace;
    private final double compression;
    private final long firstTime;
    private final long warmUpNanos;
    private final Dependencies dependencies = new Dependencies();
    private final Tally tally = new Tally();
    private final AtomicLong lastEnd = new AtomicLong();
    private final long began = System.nanoTime();
    private volatile boolean failed;
    private long maxLagNanos = Long.MAX_VALUE;
    private double shareStarted = 1;
    private long lastDueNanos;
    private boolean givenUp;

    TimedRun(Graph graph, Script script, Performer performer, Pace pace, double compression) {
        this.graph = graph;
        this.script = script;
        this.performer = performer;
        this.pace = pace;
        this.compression = compression;
        firstTime = script.nextTime();
        warmUpNanos = pace.warmUp().toNanos();
    }

    private record Due(Task task, long nanos) {}

    /** Makes the run end once it is so far behind that it cannot pass, which spares the stream. */
    TimedRun givingUpEarly() {
        maxLagNanos =
                GRACE_NANOS + Math.round((double) pace.duration().toNanos() * 2 * (1 - RunReport.REQUIRED_ON_TIME));
        return this;
    }

    /** Runs to the end. A quarter into the measurement, {@code load} is appended beside it. */
    RunReport run(@Nullable ImportSource load, Progress progress) {
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            CompletableFuture<Void> workers = CompletableFuture.allOf(IntStream.range(0, pace.threads())
                    .mapToObj(unused -> CompletableFuture.runAsync(this::work, threads))
                    .toArray(CompletableFuture<?>[]::new));
            watch(workers, warmUpNanos, progress);
            long earlierConflicts = graph.metrics().conflicts();
            watch(workers, warmUpNanos + pace.duration().toNanos() / 4, progress);
            CompletableFuture<Optional<RunReport.Appended>> append = CompletableFuture.supplyAsync(
                    () -> Optional.ofNullable(failed ? null : load).map(this::append), threads);
            watch(CompletableFuture.allOf(workers, append), Long.MAX_VALUE, progress);
            workers.join();
            boolean ranOut = !script.hasNext();
            long end = ranOut || givenUp ? lastEnd.get() : Math.max(lastEnd.get(), pace.totalNanos());
            return new RunReport(
                    pace.rate(),
                    pace.rate() * (double) lastDueNanos / (double) Math.max(1, lastEnd.get()),
                    compression,
                    Duration.ofNanos(Math.max(0, end - warmUpNanos)),
                    tally.shareOnTime() * shareStarted,
                    graph.metrics().conflicts() - earlierConflicts,
                    ranOut,
                    tally.outcomes(),
                    tally.latencies(),
                    append.join());
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        } finally {
            threads.shutdown();
        }
    }

    private void watch(CompletableFuture<?> work, long untilNanos, Progress progress) {
        String stage = "Driving " + Math.round(pace.rate()) + " updates/s";
        long seconds = TimeUnit.NANOSECONDS.toSeconds(pace.totalNanos());
        while (!work.isDone() && now() < untilNanos) {
            progress.report(stage, Math.min(seconds, TimeUnit.NANOSECONDS.toSeconds(now())), seconds);
            LockSupport.parkNanos(Math.min(TICK_NANOS, untilNanos - now()));
        }
    }

    private RunReport.Appended append(ImportSource load) {
        long start = now();
        long rows = Importer.create().append(load, graph).loaded();
        return new RunReport.Appended(rows, Duration.ofNanos(now() - start));
    }

    private void work() {
        boolean ended = false;
        try {
            for (Due due = take(); due != null; due = take()) {
                if (due.task() instanceof Task.Update update) {
                    try {
                        dependencies.await(update.position(), update.dependencyTime());
                        perform(due);
                    } finally {
                        dependencies.finish(update.position());
                    }
                } else {
                    perform(due);
                }
            }
            ended = true;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new WorkloadException("The run was interrupted", interrupted);
        } finally {
            if (!ended) {
                failed = true;
            }
        }
    }

    private synchronized @Nullable Due take() {
        while (!failed && !givenUp && script.hasNext()) {
            long nanos = pace.bursts().dueNanos((double) (script.nextTime() - firstTime) * compression * 1e6);
            if (nanos >= pace.totalNanos()) {
                return null;
            }
            if (now() > pace.totalNanos() + GRACE_NANOS || (nanos >= warmUpNanos && now() - nanos > maxLagNanos)) {
                givenUp = true;
                shareStarted = (double) Math.max(0, nanos - warmUpNanos)
                        / (double) pace.duration().toNanos();
                return null;
            }
            lastDueNanos = nanos;
            Task task = script.next();
            if (task instanceof Task.Update update) {
                dependencies.begin(update.position(), update.row().time());
            }
            if (task != null) {
                return new Due(task, nanos);
            }
        }
        return null;
    }

    private void perform(Due due) {
        while (now() < due.nanos()) {
            LockSupport.parkNanos(due.nanos() - now());
        }
        long[] since = {due.nanos()};
        performer.perform(due.task(), (request, answer) -> {
            long end = now();
            if (due.nanos() >= warmUpNanos) {
                tally.record(request.operation(), answer, end - since[0]);
            }
            since[0] = end;
        });
        lastEnd.accumulateAndGet(since[0], Math::max);
    }

    private long now() {
        return System.nanoTime() - began;
    }
}
