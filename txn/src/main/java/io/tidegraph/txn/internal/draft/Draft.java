package io.tidegraph.txn.internal.draft;

import io.tidegraph.kv.internal.runs.StoreSnapshot;
import io.tidegraph.kv.internal.schema.StoredSchema;
import io.tidegraph.txn.internal.snapshot.SharedState;
import io.tidegraph.txn.internal.snapshot.View;
import io.tidegraph.txn.internal.support.Weight;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * One future commit: a view, and what was read from it and written over it. A pipeline's group shares one. The
 * transaction's thread fills it, and the committer reads it only while that thread waits for the answer.
 */
public final class Draft implements AutoCloseable {
    public final SharedState shared;
    public final View view;

    public final ReadSet reads;
    public final WriteSet writes;

    /** How many of a pipeline's transactions it holds before the one that is running. */
    public int earlierTransactions;

    private final Weight weight;
    private final AtomicBoolean closed = new AtomicBoolean();
    private int batchSize;

    public Draft(SharedState shared) {
        this.shared = shared;
        batchSize = shared.tuning.batchSize();
        weight = new Weight(shared.maxTransactionBytes);
        reads = new ReadSet(weight);
        view = shared.views.acquireForWriting();
        try {
            writes = new WriteSet(view, weight);
        } catch (OutOfMemoryError e) {
            shared.views.releaseFromWriting(view);
            throw e;
        }
    }

    public long baseVersion() {
        return view.version;
    }

    public StoredSchema baseSchema() {
        return view.schema;
    }

    /** The snapshot that the draft began at. A read of it is not recorded. */
    public StoreSnapshot snapshot() {
        return view.snapshot;
    }

    public boolean hasWrites() {
        return writes.changes() > 0;
    }

    public long weightBytes() {
        return weight.bytes();
    }

    /** Names something that this draft read and another commit wrote, or returns null if there is nothing. */
    public @Nullable String overlap(Footprint written) {
        return reads.overlap(written, view.snapshot);
    }

    /** A schema change ends a pipeline's group, since it may bring hooks that the next transaction must pass. */
    public boolean takesAnotherTransaction() {
        return weight.bytes() <= shared.maxTransactionBytes / 8 && !writes.changesSchema();
    }

    /** Makes this one batch of a job that deletes old data, which may use the disk space that is kept for that. */
    public void startFreeingSpace(int elements) {
        batchSize = elements;
        writes.freesSpace = true;
    }

    /** How many elements a job that works in batches puts into this one. */
    public int batchSize() {
        return batchSize;
    }

    /** What {@link #batchSize} is while the disk has room. */
    public int fullBatchSize() {
        return shared.tuning.batchSize();
    }

    /** Whether a job that works in batches should end this one, having done {@code elements}. */
    public boolean endsBatch(int elements) {
        return elements >= batchSize || weight.bytes() > shared.maxTransactionBytes / 4;
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            shared.views.releaseFromWriting(view);
        }
    }
}
