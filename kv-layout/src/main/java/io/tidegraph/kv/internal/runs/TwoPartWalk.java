package io.tidegraph.kv.internal.runs;

import io.tidegraph.kv.internal.layout.Block;
import org.jspecify.annotations.Nullable;

/** Gives a window's newest block, which is at hand, before or after the older ones, which a subclass reads. */
abstract class TwoPartWalk implements BlockSource {
    final long run;
    final Block newest;
    final long from;
    final long until;
    final boolean forwards;
    boolean newestDone;
    boolean olderDone;

    TwoPartWalk(long run, Block newest, long from, long until, boolean forwards) {
        this.run = run;
        this.newest = newest;
        this.from = from;
        this.until = until;
        this.forwards = forwards;
        newestDone = newest.count() == 0 || until <= newest.time(0);
        olderDone = newest.older() == 0 || from > newest.time(0);
    }

    @Override
    public final @Nullable Block next() {
        Block block = forwards ? nextOlder() : takeNewest();
        if (block != null) {
            return block;
        }
        return forwards ? takeNewest() : nextOlder();
    }

    abstract @Nullable Block nextOlder();

    private @Nullable Block takeNewest() {
        boolean done = newestDone;
        newestDone = true;
        return done ? null : newest;
    }
}
