package io.tidegraph.kv.internal.runs;

import io.tidegraph.kv.internal.layout.Block;
import org.jspecify.annotations.Nullable;

/** A run's newest edges, which the caller has at hand, and those before them, which are read only once wanted. */
final class WindowWalk extends TwoPartWalk {
    private final Runs runs;
    private @Nullable BlockSource older;

    WindowWalk(Runs runs, long run, Block newest, long from, long until, boolean forwards) {
        super(run, newest, from, until, forwards);
        this.runs = runs;
    }

    @Override
    @Nullable
    Block nextOlder() {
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
