package io.tidegraph.kv.internal.recent;

import io.tidegraph.kv.internal.engine.Prefetch;
import io.tidegraph.kv.internal.runs.MergedWalk;
import io.tidegraph.kv.internal.runs.RunPiece;
import io.tidegraph.kv.internal.runs.RunStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The runs that recent commits have edited, in their order. */
final class RecentRunStream implements RunStream {
    private static final int RUNS_FETCHED_TOGETHER = 64;

    private final RecentRows rows;
    private final int knownLength;

    /** It may name runs that only later commits have edited, which then have no pieces. */
    private final long[] runs;

    private int position;

    RecentRunStream(RecentRows rows, int knownLength) {
        this.rows = rows;
        this.knownLength = knownLength;
        runs = rows.runsInOrder();
    }

    @Override
    public long nextRun(long run) {
        if (position < runs.length && runs[position] < run && ++position < runs.length && runs[position] < run) {
            int found = Arrays.binarySearch(runs, position, runs.length, run);
            position = found < 0 ? ~found : found;
        }
        return position < runs.length ? runs[position] : END;
    }

    @Override
    public void addTo(MergedWalk walk, long from) {
        if (position % RUNS_FETCHED_TOGETHER == 0) {
            long touched = 0;
            for (int i = position; i < Math.min(runs.length, position + RUNS_FETCHED_TOGETHER); i++) {
                touched += rows.touchEdit(runs[i]);
            }
            Prefetch.keep(touched);
        }
        List<RunPiece> pieces = new ArrayList<>(2);
        rows.addPieces(runs[position], knownLength, pieces, false);
        for (RunPiece piece : pieces) {
            walk.add(piece.walk(from, Long.MAX_VALUE, true), piece.removes());
        }
    }
}
