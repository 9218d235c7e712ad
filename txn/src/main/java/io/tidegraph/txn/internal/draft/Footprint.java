package io.tidegraph.txn.internal.draft;

import io.tidegraph.kv.internal.layout.RowEdit;
import io.tidegraph.txn.internal.cache.VertexKey;
import io.tidegraph.txn.internal.snapshot.Tombstones;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMaps;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The ids, keys and times that one commit wrote to, but not the values. Validation needs to remember no more. */
public final class Footprint {
    private static final int OVERHEAD_BYTES = 200;

    /** A schema change conflicts with every open transaction, since they all read the schema. */
    final boolean changesSchema;

    /** The deleted vertices that had too many edges to list, with the runs that those edges were in. */
    final Tombstones deletedHubs;

    final long[] vertices;
    final long[] addedOrDeletedVertices;
    final long[] edges;
    /** For each edited row, its run and then its time. */
    final long[] runTimes;

    /** The keys of index and catalog entries. The committer adds those of appended entries as it numbers them. */
    public final List<byte[]> keys;

    /** The hashes of the {@link VertexKey}s among them. */
    final long[] vertexKeys;

    final BitSet countedTypes = new BitSet();
    public final long weightBytes;

    public Footprint(WriteSet writes) {
        changesSchema = writes.changesSchema();
        deletedHubs = writes.addedTombstones();
        vertices = writes.vertices.keySet().toLongArray();
        addedOrDeletedVertices = writes.ids.addedOrDeletedVertices();
        edges = writes.edges.keySet().toLongArray();
        keys = new ArrayList<>(writes.keys.all().keySet());
        vertexKeys = new long[writes.vertexKeys.size()];
        Arrays.setAll(vertexKeys, i -> writes.vertexKeys.get(i).hash());
        LongArrayList pairs = new LongArrayList(2 * writes.runs.size());
        for (Long2ObjectMap.Entry<RunEdits> run : Long2ObjectMaps.fastIterable(writes.runs)) {
            for (RowEdit edit : run.getValue().sorted()) {
                pairs.add(run.getLongKey());
                pairs.add(edit.time());
            }
        }
        runTimes = pairs.toLongArray();
        for (Int2LongMap.Entry count : writes.countChanges.int2LongEntrySet()) {
            countedTypes.set(count.getIntKey(), count.getLongValue() != 0);
        }
        long bytes = OVERHEAD_BYTES
                + (2L * vertices.length + edges.length + runTimes.length + vertexKeys.length) * Long.BYTES;
        for (byte[] key : keys) {
            bytes += key.length + 24;
        }
        weightBytes = bytes + deletedHubs.weightBytes();
    }
}
