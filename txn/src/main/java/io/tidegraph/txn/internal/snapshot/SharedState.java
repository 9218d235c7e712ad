package io.tidegraph.txn.internal.snapshot;

import io.tidegraph.GraphOptions;
import io.tidegraph.LimitException;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.layout.StoreState;
import io.tidegraph.kv.internal.storage.LayeredStorage;
import io.tidegraph.kv.internal.storage.Storage;
import io.tidegraph.txn.internal.cache.GraphCache;
import io.tidegraph.txn.internal.support.GraphCounters;
import io.tidegraph.txn.internal.support.Tuning;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** What all of a graph's transactions have in common. Any thread may use each part, and only the committer commits. */
public final class SharedState {
    public final Storage store;
    public final Tuning tuning;
    public final long maxTransactionBytes;
    public final GraphCache cache;
    public final Views views;

    public final GraphCounters counters = new GraphCounters();
    private final AtomicLong nextVertexId;
    private final AtomicLong nextEdgeId;
    /** It starts as the tuning has it, and only the benchmark changes it. */
    private volatile long edgesBeforeSplit;
    /** Only the committer sets it, once the disk may hold more than the published view. */
    private volatile @Nullable Throwable stopCause;

    public SharedState(Storage store, View first, long cacheBytes, GraphOptions options, Tuning tuning) {
        this.store = store;
        this.tuning = tuning;
        edgesBeforeSplit = tuning.edgesBeforeSplit();
        maxTransactionBytes = options.maxTransactionBytes();

        cache = new GraphCache(cacheBytes, tuning.widestRows(), store::cachedBytes);
        views = new Views(first);

        nextVertexId = new AtomicLong(first.state.nextVertexId());
        nextEdgeId = new AtomicLong(first.state.nextEdgeId());
    }

    public long edgesBeforeSplit() {
        return edgesBeforeSplit;
    }

    public void stopParallelScans() {
        edgesBeforeSplit = Long.MAX_VALUE;
    }

    /** Why the store takes no more writes, or null if it takes them. */
    public @Nullable Throwable stopCause() {
        return stopCause == null && store instanceof LayeredStorage logged ? logged.stopCause() : stopCause;
    }

    public void stopWrites(Throwable cause) {
        stopCause = cause;
        views.stopWrites();
    }

    /** The state to store with a commit. It covers every id given out so far, so that none is given twice. */
    public StoreState stateAt(long version, long[] counts) {
        return new StoreState(version, nextVertexId.get(), nextEdgeId.get(), counts);
    }

    public long takeVertexId() {
        return take(nextVertexId, Keys.VERTEX_ID_LIMIT, "vertex");
    }

    public long takeEdgeId() {
        return take(nextEdgeId, Keys.EDGE_ID_LIMIT, "edge");
    }

    private static long take(AtomicLong next, long limit, String kind) {
        long id = next.getAndIncrement();
        if (id >= limit) {
            throw new LimitException("The store has used all " + limit + " " + kind + " ids");
        }
        return id;
    }
}
