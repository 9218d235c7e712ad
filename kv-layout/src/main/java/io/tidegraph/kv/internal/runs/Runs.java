package io.tidegraph.kv.internal.runs;

import io.tidegraph.kv.internal.layout.Block;
import java.util.List;

/** The runs of one state of a store. Threads may share it. */
public interface Runs {
    /** A run's pieces, oldest first, and of one place the removals first. */
    List<RunPiece> pieces(long run);

    /** The runs from {@code firstRun} on. */
    RunScan scanRuns(long firstRun);

    /** At least a run's {@code rows} newest edges, or all that it has. The block counts the others. */
    default Block newest(long run, int rows) {
        return Pieces.newest(pieces(run), rows);
    }

    /** The blocks that may hold a run's edges within a window, given its newest edges, which are not read again. */
    default BlockSource walk(long run, Block newest, long from, long until, boolean forwards) {
        return new WindowWalk(this, run, newest, from, until, forwards);
    }
}
