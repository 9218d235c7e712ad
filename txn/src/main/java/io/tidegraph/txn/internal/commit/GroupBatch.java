package io.tidegraph.txn.internal.commit;

import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.layout.RowEdit;
import io.tidegraph.kv.internal.schema.SchemaCodec;
import io.tidegraph.kv.internal.schema.StoredSchema;
import io.tidegraph.txn.internal.cache.StoredVertex;
import io.tidegraph.txn.internal.cache.VertexKey;
import io.tidegraph.txn.internal.draft.CatalogLogs;
import io.tidegraph.txn.internal.draft.RunEdits;
import io.tidegraph.txn.internal.draft.WriteSet;
import io.tidegraph.txn.internal.snapshot.SharedState;
import io.tidegraph.txn.internal.snapshot.Tombstones;
import io.tidegraph.txn.internal.snapshot.View;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The writes of a group of validated drafts as one engine batch, and what the cache must learn from it. */
final class GroupBatch {
    final Batch batch = new Batch();
    final Long2ObjectMap<Block> tails = new Long2ObjectOpenHashMap<>();
    final Long2ObjectMap<StoredVertex> vertices = new Long2ObjectOpenHashMap<>();
    final List<VertexKey> vertexKeys = new ArrayList<>();

    private final CatalogLogs logs;
    private final SharedState shared;
    private final View base;
    private final Long2ObjectMap<List<RowEdit>> runEdits = new Long2ObjectOpenHashMap<>();
    private final Long2ObjectMap<EditedRun> editedAhead = new Long2ObjectOpenHashMap<>();
    private final LongSet sharedRuns = new LongOpenHashSet();
    private final Int2LongOpenHashMap countChanges = new Int2LongOpenHashMap();
    private StoredSchema schema;
    private Tombstones addedTombstones = Tombstones.NONE;
    private boolean changesTombstones;

    GroupBatch(SharedState shared, View base) {
        this.shared = shared;
        this.base = base;
        schema = base.schema;
        logs = new CatalogLogs(base.snapshot, batch);
    }

    void add(CommitRequest request) {
        WriteSet writes = request.writes;
        editedAhead.putAll(request.editedRuns);
        addedTombstones = addedTombstones.and(writes.addedTombstones());
        if (writes.freesSpace()) {
            batch.markAsFreeingSpace();
        }
        for (Long2ObjectMap.Entry<StoredVertex> vertex : writes.vertices.long2ObjectEntrySet()) {
            StoredVertex stored = vertex.getValue();
            write(Keys.vertex(vertex.getLongKey()), stored.exists() ? stored.record() : WriteSet.DELETED);
        }
        for (Long2ObjectMap.Entry<byte[]> edge : writes.edges.long2ObjectEntrySet()) {
            write(Keys.edge(edge.getLongKey()), edge.getValue());
        }
        writes.keys.forEach(this::write);
        for (Long2ObjectMap.Entry<RunEdits> run : writes.runs.long2ObjectEntrySet()) {
            List<RowEdit> edits = runEdits.computeIfAbsent(run.getLongKey(), (long absent) -> new ArrayList<>());
            if (!edits.isEmpty()) {
                sharedRuns.add(run.getLongKey());
            }
            edits.addAll(run.getValue().sorted());
        }
        for (Int2LongMap.Entry count : writes.countChanges.int2LongEntrySet()) {
            countChanges.addTo(count.getIntKey(), count.getLongValue());
        }
        vertices.putAll(writes.vertices);
        vertexKeys.addAll(writes.vertexKeys);
        if (writes.changesSchema()) {
            schema = writes.schema();
            batch.put(Keys.schema(), SchemaCodec.encode(schema));
        }
        request.appendTo(logs);
    }

    /** Applies the edits to the current blocks and writes the counters. */
    void finish(long version) {
        // In key order, so that the engine reads and writes neighbouring pages together.
        long[] runs = runEdits.keySet().toLongArray();
        Arrays.sort(runs);
        for (long run : runs) {
            EditedRun edited = edited(run);
            batch.addAll(edited.blocks());
            tails.put(run, edited.tail());
        }
        long[] counts = new long[schema.typeIdLimit()];
        Arrays.setAll(counts, typeId -> base.state.count(typeId) + countChanges.get(typeId));
        batch.put(Keys.state(), shared.stateAt(version, counts).encode());
    }

    /** The view of the snapshot that follows this batch. */
    View viewOf(KvSnapshot committed) {
        Tombstones tombstones =
                changesTombstones ? base.tombstones.and(addedTombstones).storedIn(committed) : base.tombstones;
        return new View(committed, base.codec, schema, tombstones);
    }

    boolean changesSchemaOrTombstones() {
        return changesTombstones || !schema.equals(base.schema);
    }

    private EditedRun edited(long run) {
        if (sharedRuns.contains(run)) {
            return EditedRun.of(shared, base, run, merged(runEdits.get(run)));
        }
        EditedRun ahead = editedAhead.get(run);
        return ahead != null && shared.cache.isUntouchedSince(run, ahead.version())
                ? ahead
                : EditedRun.of(shared, base, run, runEdits.get(run));
    }

    private void write(byte[] key, byte[] value) {
        changesTombstones |= key[0] == Keys.TOMBSTONES;
        if (WriteSet.isDeleted(value)) {
            batch.delete(key);
        } else {
            batch.put(key, value);
        }
    }

    private static List<RowEdit> merged(List<RowEdit> inCommitOrder) {
        RunEdits merged = new RunEdits();
        inCommitOrder.forEach(merged::put);
        return new ArrayList<>(merged.sorted());
    }
}
