package io.tidegraph.txn.internal;

import io.tidegraph.Direction;
import io.tidegraph.EdgeType;
import io.tidegraph.SchemaException;
import io.tidegraph.Window;
import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvScan;
import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.BlockCodec;
import io.tidegraph.kv.internal.layout.EdgeKey;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.schema.StoredEdgeType;
import io.tidegraph.spi.CommitHook;
import java.util.List;
import java.util.function.Predicate;

/** Deletes a type's edges in a window. It walks the blocks in key order, each batch in a transaction of its own. */
final class Purge {
    private static final byte[] DONE = {};

    private final WriteRunner writer;
    private final EdgeType handle;
    private final Window window;

    private byte[] resumeKey = Keys.space(Keys.RUNS);
    private long purged;

    Purge(WriteRunner writer, EdgeType handle, Window window) {
        this.writer = writer;
        this.handle = handle;
        this.window = window;
    }

    /** Returns how many edges it deleted. Each batch first asks {@code wanted}, with the type as it is then. */
    long runWhile(Predicate<EdgeType> wanted) {
        while (resumeKey.length > 0) {
            writer.write(tx -> {
                StoredEdgeType type = tx.schema().resolve(handle);
                if (type.timeProperty().isEmpty()) {
                    throw new SchemaException(type + " has no time, so its edges are never purged");
                }
                if (wanted.test(type)) {
                    deleteBatch(tx, type);
                } else {
                    tx.afterCommit(version -> resumeKey = DONE);
                }
                return true;
            });
        }
        return purged;
    }

    private void deleteBatch(WriteTransaction tx, StoredEdgeType type) {
        int batchSize = tx.source.shared.tuning.batchSize();
        KvScan blocks = new KvScan(tx.source.view.snapshot, resumeKey, KeyOrder.endOfPrefix(Keys.space(Keys.RUNS)));
        byte[] next = resumeKey;
        int deleted = 0;
        for (int read = 0; next.length > 0 && !tx.draft.endsBatch(deleted) && read < 16 * batchSize; read++) {
            KeyValue entry = blocks.next();
            next = entry == null ? DONE : KeyOrder.after(entry.key());
            if (entry != null
                    && EdgeKey.labelOf(EdgeKey.runOf(entry.key())) == EdgeKey.label(type.id(), Direction.OUT)) {
                deleted += deleteFrom(tx, type, BlockCodec.decode(entry.value()));
            }
        }
        byte[] reached = next;
        int count = deleted;
        tx.afterCommit(version -> {
            resumeKey = reached;
            purged += count;
        });
    }

    private int deleteFrom(WriteTransaction tx, StoredEdgeType type, Block block) {
        List<CommitHook> hooks = tx.source.shared.hooks.of(tx.schema().requiredFeatures());
        int deleted = 0;
        int end = block.countBefore(type.timeAxis().until(window));
        for (int row = block.countBefore(type.timeAxis().from(window)); row < end; row++) {
            long edge = block.cells()[row * block.stride() + Block.EDGE_ID];
            if (tx.hasEdge(edge) && hooks.stream().noneMatch(hook -> hook.retains(tx, edge))) {
                tx.deleteEdge(edge);
                deleted++;
            }
        }
        return deleted;
    }
}
