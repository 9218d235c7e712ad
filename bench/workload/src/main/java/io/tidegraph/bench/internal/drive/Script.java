package io.tidegraph.bench.internal.drive;

import static java.util.Objects.requireNonNull;

import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.bench.internal.finbench.Request;
import io.tidegraph.bench.internal.finbench.UpdateStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The order of the workload: the stream's updates, each followed by its share of reads. For one thread at a time. */
final class Script implements AutoCloseable {
    private final Mix mix;
    private final ReadRota reads;
    private final int readsPerRound;
    private final UpdateStream stream;
    private UpdateStream.@Nullable Update upcoming;
    private long position;
    private long lastTime;
    private double readsOwed;

    Script(Path dataset, Mix mix, ReadRota reads) {
        this.mix = mix;
        this.reads = reads;
        readsPerRound = mix.enabled(Operation.TSR1, Operation.TSR6).size();
        stream = UpdateStream.open(dataset);
        upcoming = stream.next();
    }

    /** How many rows of the stream have been passed. */
    long position() {
        return position;
    }

    void skipTo(long target) {
        for (; position < target; position++) {
            upcoming = stream.next();
        }
    }

    boolean hasNext() {
        return upcoming != null || owesRead();
    }

    /** The simulated time of the next step. */
    long nextTime() {
        return owesRead() ? lastTime : requireNonNull(upcoming).time();
    }

    /** The next step, or null if that is an update that is switched off. */
    @Nullable
    Task next() {
        if (owesRead()) {
            Task.Read read = reads.next();
            readsOwed -= 1 + read.rounds() * readsPerRound;
            return read;
        }
        UpdateStream.Update row = requireNonNull(upcoming);
        upcoming = stream.next();
        position++;
        lastTime = row.time();
        readsOwed += mix.readsPerWrite();
        Request request = row.request();
        if (mix.disabled().contains(request.operation())) {
            return null;
        }
        // A row that does not say what it depends on waits for all before it.
        return new Task.Update(
                position, request.text("dependencyTime") == null ? lastTime : request.integer("dependencyTime"), row);
    }

    @Override
    public void close() {
        stream.close();
    }

    private boolean owesRead() {
        return readsOwed > 0 && !reads.isEmpty();
    }
}
