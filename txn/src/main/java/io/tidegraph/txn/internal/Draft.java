package io.tidegraph.txn.internal;

import java.util.concurrent.atomic.AtomicBoolean;

/** One future commit: a view, and what was read from it and written over it. A pipeline's group shares one. */
final class Draft implements AutoCloseable {
    final SharedState shared;
    final View view;
    final Weight weight;
    final ReadSet reads;
    final WriteSet writes;
    /** How many elements a job that works in batches puts into this one. */
    int batchSize;

    private final AtomicBoolean closed = new AtomicBoolean();

    Draft(SharedState shared) {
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

    /** Whether a job that works in batches should end this one, having done {@code elements}. */
    boolean endsBatch(int elements) {
        return elements >= batchSize || weight.bytes() > shared.maxTransactionBytes / 4;
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            shared.views.releaseFromWriting(view);
        }
    }
}
