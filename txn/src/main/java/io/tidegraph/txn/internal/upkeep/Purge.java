package io.tidegraph.txn.internal.upkeep;

import io.tidegraph.Direction;
import io.tidegraph.EdgeType;
import io.tidegraph.SchemaException;
import io.tidegraph.Window;
import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvScan;
import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.EdgeKey;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.schema.StoredEdgeType;
import io.tidegraph.txn.internal.draft.Draft;
import io.tidegraph.txn.internal.write.WriteRunner;
import io.tidegraph.txn.internal.write.WriteTransaction;
import java.time.Duration;
import java.util.function.Predicate;

/**
 * Deletes a type's edges in a window. It walks the outgoing runs in key order, seeks past the blocks outside the window,
 * and commits each batch in a transaction of its own.
 */
public final class Purge {
    private static final byte[] END = KeyOrder.endOfPrefix(Keys.space(Keys.RUNS));
    /** A batch that finds little to delete still ends, so that it does not hold a snapshot for long. */
    private static final int BLOCKS_PER_EDGE = 16;

    private final WriteRunner writer;
    private final EdgeType handle;
    private final Window window;
    private final Predicate<StoredEdgeType> wanted;
    private byte[] resumeKey = Keys.space(Keys.RUNS);
    private long purged;
    private long lookingNanos;
    private long oldestTime = Long.MAX_VALUE;

    /** What one batch did. It is full if it ended for the number or the weight of its edges. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Progress(byte[] resumeKey, int deleted, boolean full) {}

    /** A purge whose every batch first asks {@code wanted}, with the type as it is then. */
    public Purge(WriteRunner writer, EdgeType handle, Window window, Predicate<StoredEdgeType> wanted) {
        this.writer = writer;
        this.handle = handle;
        this.window = window;
        this.wanted = wanted;
    }

    /** Returns how many edges it deleted. */
    public long run() {
        while (!isDone()) {
            deleteBatch();
        }
        return purged;
    }

    boolean isDone() {
        return KeyOrder.COMPARATOR.compare(resumeKey, END) >= 0;
    }

    Progress deleteBatch() {
        Progress progress = writer.freeSpace(this::deleteBatch, true);
        resumeKey = progress.resumeKey();
        purged += progress.deleted();
        if (isDone()) {
            writer.reclaimSpace();
        }
        return progress;
    }

    /** The time spent on finding edges, as opposed to deleting them. */
    long lookingNanos() {
        return lookingNanos;
    }

    /** How far before the window's end the oldest edge deleted so far lies. */
    Duration greatestLateness() {
        long until = handle.timeAxis().until(window);
        return oldestTime >= until
                ? Duration.ZERO
                : handle.timeAxis().unit().orElseThrow().multipliedBy(Math.max(0, until - oldestTime));
    }

    private Progress deleteBatch(WriteTransaction tx) {
        StoredEdgeType type = tx.schema().resolve(handle);
        if (type.timeProperty().isEmpty()) {
            throw new SchemaException(type + " has no time, so its edges are never purged");
        }
        long from = type.timeAxis().from(window);
        long until = type.timeAxis().until(window);
        if (!wanted.test(type) || from >= until) {
            return new Progress(END, 0, false);
        }
        int label = EdgeKey.label(type.id(), Direction.OUT);
        Draft draft = tx.draft;
        KvScan blocks = new KvScan(draft.snapshot(), resumeKey, END);
        byte[] next = resumeKey;
        int deleted = 0;
        for (int read = 0; read < BLOCKS_PER_EDGE * draft.fullBatchSize(); read++) {
            long startNanos = System.nanoTime();
            KeyValue entry = blocks.next();
            if (entry == null) {
                return new Progress(END, deleted, false);
            }
            long run = EdgeKey.runOf(entry.key());
            Block block = EdgeKey.labelOf(run) == label ? draft.view.decodeBlock(entry) : Block.EMPTY;
            lookingNanos += System.nanoTime() - startNanos;
            int end = block.countBefore(until);
            for (int row = block.countBefore(from); row < end; row++) {
                if (draft.endsBatch(deleted)) {
                    // The block's key may change, but it stays at or after the key of each edge that it still has.
                    return new Progress(EdgeKey.of(run, block.cells(), row * block.stride()), deleted, true);
                }
                deleted += delete(tx, block, row) ? 1 : 0;
            }
            if (EdgeKey.labelOf(run) != label || end < block.count() || EdgeKey.isTail(entry.key())) {
                long vertex = EdgeKey.vertexOf(run) + (EdgeKey.labelOf(run) < label ? 0 : 1);
                next = vertex < Keys.VERTEX_ID_LIMIT ? EdgeKey.of(EdgeKey.run(vertex, label), from) : END;
            } else {
                next = block.time(end - 1) < from ? EdgeKey.of(run, from) : KeyOrder.after(entry.key());
            }
            blocks.skipTo(next);
        }
        return new Progress(next, deleted, false);
    }

    private boolean delete(WriteTransaction tx, Block block, int row) {

        long edge = block.cells()[row * block.stride() + Block.EDGE_ID];
        if (!tx.hasEdge(edge) || tx.isRetained(edge)) {
            return false;
        }
        tx.deleteEdge(edge);
        oldestTime = Math.min(oldestTime, block.time(row));
        return true;
    }
}
