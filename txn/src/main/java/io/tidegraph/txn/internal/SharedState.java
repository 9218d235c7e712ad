package io.tidegraph.txn.internal;

import io.tidegraph.GraphOptions;
import io.tidegraph.LimitException;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.txn.internal.cache.GraphCache;
import java.util.concurrent.atomic.AtomicLong;

/** What all of a graph's transactions have in common. */
final class SharedState {
    final KvStore store;
    final Tuning tuning;
    final long maxTransactionBytes;
    final GraphCache cache;
    final Views views;
    final Hooks hooks;
    final Expiries expiries;
    final GraphCounters counters = new GraphCounters();
    final AtomicLong nextVertexId;
    final AtomicLong nextEdgeId;
    /** Starts as the tuning has it. Only the benchmark changes it. */
    volatile long edgesBeforeSplit;

    SharedState(KvStore store, View first, long cacheBytes, GraphOptions options, Tuning tuning) {
        this.store = store;
        this.tuning = tuning;
        edgesBeforeSplit = tuning.edgesBeforeSplit();
        maxTransactionBytes = options.maxTransactionBytes();
        hooks = new Hooks(options.hooks());
        cache = new GraphCache(Math.min(cacheBytes, tuning.maxCacheBytes()));
        views = new Views(first);
        expiries = new Expiries(views);
        nextVertexId = new AtomicLong(first.state.nextVertexId());
        nextEdgeId = new AtomicLong(first.state.nextEdgeId());
    }

    long takeVertexId() {
        return take(nextVertexId, Keys.VERTEX_ID_LIMIT, "vertex");
    }

    long takeEdgeId() {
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
