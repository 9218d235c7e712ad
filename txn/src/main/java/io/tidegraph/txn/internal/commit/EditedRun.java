package io.tidegraph.txn.internal.commit;

import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.layout.RowEdit;
import io.tidegraph.kv.internal.storage.BlockStorage;
import io.tidegraph.txn.internal.draft.Draft;
import io.tidegraph.txn.internal.draft.RunEdits;
import io.tidegraph.txn.internal.draft.WriteSet;
import io.tidegraph.txn.internal.snapshot.SharedState;
import io.tidegraph.txn.internal.snapshot.View;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.List;

/** The blocks that format 1 writes for edits to a run as one version has it. */
record EditedRun(long version, Batch blocks) {
    /** A larger draft would hold many blocks while it waits. */
    private static final int MAX_EDITS_AHEAD = 64;

    static EditedRun of(SharedState shared, View view, long run, List<RowEdit> edits) {
        Batch blocks = new Batch();
        ((BlockStorage.Snapshot) view.snapshot)
                .edit(run, edits, blocks, shared.tuning.sizes().blockBytes());
        return new EditedRun(view.version, blocks);
    }

    /**
     * Edits a small draft's runs on its own thread, while the committer waits for the disk. The committer uses each
     * result unless another commit gets to that run first.
     */
    static Long2ObjectMap<EditedRun> ahead(Draft draft) {
        Long2ObjectMap<EditedRun> edited = new Long2ObjectOpenHashMap<>();
        WriteSet writes = draft.writes;
        if (writes.changes() <= MAX_EDITS_AHEAD) {
            for (Long2ObjectMap.Entry<RunEdits> run : writes.runs.long2ObjectEntrySet()) {
                List<RowEdit> edits = List.copyOf(run.getValue().sorted());
                edited.put(run.getLongKey(), of(draft.shared, draft.view, run.getLongKey(), edits));
            }
        }
        return edited;
    }
}
