package io.tidegraph.txn.internal.draft;

import io.tidegraph.kv.internal.layout.RowEdit;
import io.tidegraph.txn.internal.snapshot.Tombstones;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Where a commit wrote, without what: all that validation needs to remember of it. */
public final class Footprint {
    private static final int OVERHEAD_BYTES = 200;

    /** Every transaction reads the schema. */
    final boolean changesSchema;

    /** The deleted vertices that had too many edges to list, with the runs that those edges were in. */
    final Tombstones deletedHubs;

    final long[] vertices;
    final long[] addedOrDeletedVertices;
    final long[] edges;
    /** Pairs of run and time. */
    final long[] runTimes;

    /** The committer adds those of appended catalog entries. */
    public final List<byte[]> keys;

    final BitSet countedTypes = new BitSet();
    public final long weightBytes;

    public Footprint(WriteSet writes) {
        changesSchema = writes.changesSchema();
        deletedHubs = writes.addedTombstones();
        vertices = writes.vertices.keySet().toLongArray();
        addedOrDeletedVertices = writes.ids.addedOrDeletedVertices();
        edges = writes.edges.keySet().toLongArray();
        keys = new ArrayList<>(writes.keys.keySet());
        LongArrayList pairs = new LongArrayList();
        for (Long2ObjectMap.Entry<RunEdits> run : writes.runs.long2ObjectEntrySet()) {
            for (RowEdit edit : run.getValue().sorted()) {
                pairs.add(run.getLongKey());
                pairs.add(edit.time());
            }
        }
        runTimes = pairs.toLongArray();
        for (Int2LongMap.Entry count : writes.countChanges.int2LongEntrySet()) {
            countedTypes.set(count.getIntKey(), count.getLongValue() != 0);
        }
        long bytes = OVERHEAD_BYTES + (2L * vertices.length + edges.length + runTimes.length) * Long.BYTES;
        for (byte[] key : keys) {
            bytes += key.length + 24;
        }
        weightBytes = bytes + deletedHubs.weightBytes();
    }
}
