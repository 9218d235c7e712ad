package io.tidegraph.kv.internal.runs;

import io.tidegraph.kv.internal.engine.KeyValue;
import org.jspecify.annotations.Nullable;

/** The pieces that one place has of all runs, in the order of the runs. It only moves forwards. */
public interface RunStream {
    /** From {@link #nextRun}: there is none. */
    long END = Long.MAX_VALUE;

    /** Moves to the least run at or above {@code run} of which this place may have a piece, and returns it. */
    long nextRun(long run);

    /** Adds the pieces of the run that the stream is at. They may leave out rows before the time {@code from}. */
    void addTo(MergedWalk walk, long from);

    /** If the piece at hand is one stored block of added rows, that block's entry. */
    default @Nullable KeyValue soleBlock() {
        return null;
    }
}
