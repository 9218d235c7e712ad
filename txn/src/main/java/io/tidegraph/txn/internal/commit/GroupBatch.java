package io.tidegraph.txn.internal.commit;

import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.layout.RowEdit;
import io.tidegraph.txn.internal.draft.RunEdits;
import io.tidegraph.txn.internal.draft.WriteSet;
import io.tidegraph.txn.internal.snapshot.SharedState;
import io.tidegraph.txn.internal.snapshot.View;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A group's writes as one commit of the engine, which is how format 1 takes them. */
final class GroupBatch extends GroupWrites {
    private final KvStore engine;
    private final Batch batch;
    private final Long2ObjectMap<List<RowEdit>> runEdits = new Long2ObjectOpenHashMap<>();
    private final Long2ObjectMap<EditedRun> editedAhead = new Long2ObjectOpenHashMap<>();
    private final LongSet sharedRuns = new LongOpenHashSet();

    GroupBatch(SharedState shared, KvStore engine, View base, Batch batch) {
        super(shared, base, batch);
        this.engine = engine;
        this.batch = batch;
    }

    @Override
    void addOwnWrites(CommitRequest request) {
        WriteSet writes = request.writes;
        editedAhead.putAll(request.editedRuns);
        if (writes.freesSpace()) {
            batch.markAsFreeingSpace();
        }
        writes.writeEntriesTo(batch);
        for (Long2ObjectMap.Entry<RunEdits> run : writes.runs.long2ObjectEntrySet()) {
            List<RowEdit> edits = runEdits.computeIfAbsent(run.getLongKey(), (long absent) -> new ArrayList<>());
            if (!edits.isEmpty()) {
                sharedRuns.add(run.getLongKey());
            }
            edits.addAll(run.getValue().sorted());
        }
    }

    /** Also applies the edits to the current blocks. */
    @Override
    void finish(long version) {
        // In key order, so that the engine reads and writes neighbouring pages together.
        long[] runs = runEdits.keySet().toLongArray();
        Arrays.sort(runs);
        for (long run : runs) {
            batch.addAll(edited(run).blocks());
        }
        super.finish(version);
    }

    @Override
    void store(long version) {
        try {
            engine.commit(batch);
        } finally {
            // Publishing may need the memory.
            batch.clear();
        }
    }

    @Override
    boolean isDurable() {
        return true;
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

    private static List<RowEdit> merged(List<RowEdit> inCommitOrder) {
        RunEdits merged = new RunEdits();
        inCommitOrder.forEach(merged::put);
        return new ArrayList<>(merged.sorted());
    }
}
