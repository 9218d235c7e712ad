package io.tidegraph.kv.internal.layer;

/** The memory that all of a store's filters may take together. */
public final class FilterBudget {
    private final long maxBytes;
    private volatile long usedBytes;

    public FilterBudget(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    public long usedBytes() {
        return usedBytes;
    }

    /** Grants as much as is wanted, but leaves room for younger layers, or nothing if that is less than needed. */
    synchronized long take(long wantedBytes, long neededBytes) {
        long granted = Math.min(wantedBytes, grantableBytes()) / Long.BYTES * Long.BYTES;
        granted = granted < neededBytes ? 0 : granted;
        usedBytes += granted;
        return granted;
    }

    long grantableBytes() {
        return (maxBytes - usedBytes) * 3 / 4;
    }

    synchronized void giveBack(long bytes) {
        usedBytes -= bytes;
    }
}
