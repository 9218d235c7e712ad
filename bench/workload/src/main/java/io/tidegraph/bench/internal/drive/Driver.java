package io.tidegraph.bench.internal.drive;

import io.tidegraph.Graph;
import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.bench.internal.finbench.Progress;
import io.tidegraph.bench.internal.finbench.Recording;
import io.tidegraph.bench.internal.finbench.StreamPosition;
import io.tidegraph.bench.internal.finbench.WorkloadException;
import io.tidegraph.bulkload.ImportSource;
import io.tidegraph.bulkload.Importer;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs the mixed workload on a store. Each run goes on in the stream where the last one, or {@code apply}, ended. */
public final class Driver implements AutoCloseable {
    /** The time of every so-manieth update is kept, to work out a run's compression. */
    private static final int TIME_STRIDE = 16;

    private final Graph graph;
    private final Performer performer;
    private final boolean writes;
    private final LongArrayList times = new LongArrayList();
    private final StreamPosition stream;
    private final Script script;
    private final Progress progress;
    private long lastTime;

    /** Checks the parameters and every row of the stream, before anything is written. */
    public Driver(Graph graph, Path dataset, Mix mix, Progress progress) {
        this.graph = graph;
        this.progress = progress;
        performer = new Performer(graph, mix.enabled(Operation.TSR1, Operation.TSR6));
        writes = !mix.enabled(Operation.TW1, Operation.TRW3).isEmpty();
        StreamPosition.requireKnown(graph);
        ReadRota reads = new ReadRota(mix);
        if (!writes && reads.isEmpty()) {
            throw new WorkloadException("Every update and every complex read is switched off, so nothing would run");
        }
        long[] rows = {0};
        stream = StreamPosition.identify(dataset, progress, time -> {
            if (rows[0]++ % TIME_STRIDE == 0) {
                times.add(time);
            }
            lastTime = time;
        });
        // Without updates the stream only sets the pace, and can serve again.
        long done = writes ? stream.in(graph) : 0;
        if (done == stream.length()) {
            throw new WorkloadException("The update stream has run out: this store has all " + done + " updates of "
                    + dataset + "; import the snapshot again");
        }
        script = new Script(dataset, mix, reads);
        script.skipTo(done);
    }

    /** How many updates of the stream are still to come. */
    public long updatesLeft() {
        return stream.length() - script.position();
    }

    /** Runs once, with a bulk append of {@code load} beside it unless that is null. */
    public RunReport run(Pace pace, @Nullable ImportSource load) {
        if (load != null) {
            // Bad files must fail now, and not in the middle of the run.
            Importer.create().dryRun(true).append(load, graph);
        }
        return tracked(() -> timed(pace).run(load, progress));
    }

    /** Searches from {@code first}'s rate for the highest that passes, telling {@code trials} of each run. */
    public MaxSearch findMax(Pace first, Consumer<RunReport> trials) {
        return MaxSearch.from(first.rate(), rate -> {
            if (first.at(rate).updates() > updatesLeft()) {
                return Optional.empty();
            }
            RunReport report =
                    tracked(() -> timed(first.at(rate)).givingUpEarly().run(null, progress));
            trials.accept(report);
            return Optional.of(report);
        });
    }

    /** Runs at least so many operations one by one, or until the stream ends, into a new case file. Returns how many. */
    public long record(Path file, long operations) {
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file, StandardOpenOption.CREATE_NEW))) {
            long recorded = tracked(() -> {
                long[] done = {0};
                while (done[0] < operations && script.hasNext()) {
                    Task task = script.next();
                    if (task != null) {
                        performer.perform(task, (request, answer) -> {
                            out.append(Recording.line(request, answer)).append('\n');
                            progress.report("Recording", ++done[0], operations);
                        });
                    }
                }
                return done[0];
            });
            if (out.checkError()) {
                throw new WorkloadException("Cannot write all of " + file + "; the disk may be full");
            }
            return recorded;
        } catch (IOException failure) {
            throw WorkloadException.cannot("create", file, failure);
        }
    }

    @Override
    public void close() {
        script.close();
    }

    private TimedRun timed(Pace pace) {
        long updates = Math.min(pace.updates(), updatesLeft());
        double simulatedMillis = Math.max(1, timeAt(script.position() + updates) - (double) script.nextTime());
        double compression = 1000 * (double) Math.max(1, updates) / pace.rate() / simulatedMillis;
        return new TimedRun(graph, script, performer, pace, compression);
    }

    private <T> T tracked(Supplier<T> run) {
        if (!writes) {
            return run.get();
        }
        stream.unsettle(graph);
        T result = run.get();
        stream.settle(graph, script.position());
        return result;
    }

    /** The simulated time after so many updates, estimated between the times that are kept. */
    private double timeAt(long position) {
        if (position / TIME_STRIDE >= times.size() - 1) {
            return (double) lastTime;
        }
        int before = (int) (position / TIME_STRIDE);
        double gap = (double) (times.getLong(before + 1) - times.getLong(before));
        return (double) times.getLong(before) + gap * (double) (position % TIME_STRIDE) / TIME_STRIDE;
    }
}
