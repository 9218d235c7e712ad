package io.tidegraph.kv.internal.runs;

import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.layout.EdgeKey;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All runs of several places in their order, each as one. It is for jobs that read much of a store. */
public final class RunScan {
    private final List<RunStream> streams;
    private final long[] heads;
    private long run;

    /** Takes the streams oldest first, and of one place the removals first. */
    public RunScan(List<RunStream> streams, long firstRun) {
        run = firstRun - 1;
        this.streams = streams;
        heads = new long[streams.size()];
    }

    /** Moves to the next run, and returns whether there is one. All its edges may have been removed. */
    public boolean next() {
        return run != RunStream.END && advanceTo(run + 1);
    }

    /** As {@link #next}, for the least run at or above {@code least}, which is above the present one. */
    public boolean advanceTo(long least) {
        run = RunStream.END;
        for (int i = 0; i < heads.length && least < EdgeKey.RUN_LIMIT; i++) {
            heads[i] = streams.get(i).nextRun(least);
            run = Math.min(run, heads[i]);
        }
        return run != RunStream.END;
    }

    public long run() {
        return run;
    }

    /** The run's edges within a window, oldest first. It may be called once for each run. */
    public MergedWalk blocks(long from, long until) {
        MergedWalk walk = new MergedWalk(from, until, true);
        for (int i = 0; i < heads.length; i++) {
            if (heads[i] == run) {
                streams.get(i).addTo(walk, from);
            }
        }
        return walk;
    }

    public MergedWalk allBlocks() {
        return blocks(Long.MIN_VALUE, Long.MAX_VALUE);
    }

    /** If the whole run is one stored block, that block's entry, which a copy need not decode. */
    public @Nullable KeyValue soleBlock() {
        RunStream sole = null;
        for (int i = 0; i < heads.length; i++) {
            if (heads[i] == run) {
                if (sole != null) {
                    return null;
                }
                sole = streams.get(i);
            }
        }
        return sole == null ? null : sole.soleBlock();
    }
}
