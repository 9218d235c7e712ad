package io.tidegraph.kv.internal.runs;

import io.tidegraph.kv.internal.layout.Block;
import org.jspecify.annotations.Nullable;

/** A run's newest edges, which the caller has at hand, and those before them, which are read only once wanted. */
final class WindowWalk implements BlockSource {
    private final Runs runs;
    private final long run;
    private final Block newest;
    private final long from;
    private final long until;
    private final boolean forwards;
    private @Nullable BlockSource older;
    private boolean newestDone;
    private boolean olderDone;

    WindowWalk(Runs runs, long run, Block newest, long from, long until, boolean forwards) {
        this.runs = runs;
        this.run = run;
        this.newest = newest;
        this.from = from;
        this.until = until;
        this.forwards = forwards;
        newestDone = newest.count() == 0 || until <= newest.time(0);
        olderDone = newest.older() == 0 || from > newest.time(0);
    }

    @Override
    public @Nullable Block next() {
        Block block = forwards ? nextOlder() : takeNewest();
        if (block != null) {
            return block;
        }
        return forwards ? takeNewest() : nextOlder();
    }

    private @Nullable Block takeNewest() {
        boolean done = newestDone;
        newestDone = true;
        return done ? null : newest;
    }

    private @Nullable Block nextOlder() {
        while (!olderDone) {
            if (older == null) {
                older = Pieces.walk(runs.pieces(run), from, Math.min(until, newest.time(0) + 1), forwards);
            }
            Block block = older.next();
            if (block == null) {
                break;
            }
            // The newest edges may begin anywhere within a stored block.
            int rows = block.firstAbove(0, block.count(), newest.cells(), 0, -1);
            olderDone = forwards && rows < block.count();
            if (rows > 0) {
                return rows == block.count() ? block : block.slice(0, rows, 0);
            }
        }
        olderDone = true;
        return null;
    }
}
