package io.tidegraph.txn.internal;

import io.tidegraph.Metrics;
import io.tidegraph.txn.internal.snapshot.SharedState;
import io.tidegraph.txn.internal.support.GraphCounters;
import io.tidegraph.txn.internal.upkeep.Expiries;
import java.time.Duration;

/** The metrics of an open graph. Each call reads the present figure. */
final class LiveMetrics implements Metrics {
    private final SharedState shared;
    private final GraphCounters counters;
    private final Expiries expiries;

    LiveMetrics(SharedState shared, Expiries expiries) {
        this.expiries = expiries;
        this.shared = shared;
        counters = shared.counters;
    }

    @Override
    public long commits() {
        return counters.commits.sum();
    }

    @Override
    public long commitGroups() {
        return counters.groups.sum();
    }

    @Override
    public double meanGroupSize() {
        return (double) commits() / Math.max(1, commitGroups());
    }

    @Override
    public long conflicts() {
        return counters.conflicts.sum();
    }

    @Override
    public long retries() {
        return counters.retries.sum();
    }

    @Override
    public boolean writesStopped() {
        return shared.stopCause() != null;
    }

    @Override
    public long cacheHits() {
        long misses = cacheMisses();
        return counters.cacheReads.sum() - misses;
    }

    @Override
    public long cacheMisses() {
        return counters.cacheMisses.sum();
    }

    @Override
    public long cacheBytes() {
        return shared.cache.usedBytes();
    }

    @Override
    public long version() {
        return shared.views.current().version;
    }

    @Override
    public long oldestSnapshotVersion() {
        return shared.views.oldest().version;
    }

    @Override
    public Duration expiryLag() {
        return expiries.lag();
    }

    @Override
    public Duration oldestSnapshotAge() {
        return shared.views.oldestAge();
    }
}
