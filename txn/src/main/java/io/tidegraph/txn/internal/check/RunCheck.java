package io.tidegraph.txn.internal.check;

import io.tidegraph.Direction;
import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.EdgeKey;
import io.tidegraph.kv.internal.runs.StoredTree;
import io.tidegraph.kv.internal.schema.StoredSchema;
import io.tidegraph.kv.internal.schema.StoredType;
import io.tidegraph.txn.internal.snapshot.View;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Verifies, block by block, that each stored run is in order, is keyed by its last edges, and ends in a tail that counts
 * it, and then that its totals are those of its rows.
 */
final class RunCheck {
    private final View view;
    private final Consumer<String> problems;
    private final LongSet longRuns;
    private long run = -1;
    private long edges;
    private Block previous = Block.EMPTY;
    private boolean ended = true;

    /** Takes the set that gathers the runs of several blocks, for {@link #checkTotals}. */
    RunCheck(View view, Consumer<String> problems, LongSet longRuns) {
        this.longRuns = longRuns;
        this.view = view;
        this.problems = problems;
    }

    static String describe(StoredSchema schema, long run) {
        StoredType type = schema.typeOrNull(EdgeKey.typeIdOf(run));
        return (EdgeKey.directionOf(run) == Direction.OUT ? "outgoing " : "incoming ")
                + (type == null ? "" : type.name() + " ") + "edges of vertex " + EdgeKey.vertexOf(run);
    }

    static void checkTotals(View view, long run, Consumer<String> problems) {
        if (!view.snapshot.pieces(run).stream().allMatch(StoredTree::isRight)) {
            problems.accept("The " + describe(view.schema, run) + " differ from their stored totals");
        }
    }

    void accept(byte[] key, Block block) {
        if (EdgeKey.runOf(key) != run) {
            finish();
            start(EdgeKey.runOf(key));
        }
        long[] cells = block.cells();
        boolean ordered =
                previous.count() == 0 || Block.compareRows(previous.cells(), previous.lastOffset(), cells, 0) < 0;
        for (int offset = 0; offset < block.lastOffset(); offset += block.stride()) {
            ordered &= Block.compareRows(cells, offset, cells, offset + block.stride()) < 0;
        }
        ended = Arrays.equals(key, EdgeKey.tail(run));
        if (!ordered || !(ended || Arrays.equals(key, EdgeKey.of(run, cells, block.lastOffset())))) {
            report("are out of order");
        }
        if (ended && block.older() != edges) {
            report("should number " + (block.older() + block.count()) + ", but number " + (edges + block.count()));
        }
        if (ended && edges > 0) {
            longRuns.add(run);
        }
        edges += block.count();
        previous = block;
    }

    void finish() {
        if (!ended) {
            report("lack their newest block");
        }
    }

    private void start(long next) {
        run = next;
        edges = 0;
        previous = Block.EMPTY;
    }

    private void report(String what) {
        problems.accept("The " + describe(view.schema, run) + " " + what);
    }
}
