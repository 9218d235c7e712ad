package io.tidegraph;

import java.time.Duration;

/** A live view of what a graph has done since it was opened. Each call reads the current figure. */
public interface Metrics {
    /** Transactions that committed writes. */
    long commits();

    /** Syncs of commits. Each serves one group of transactions. */
    long commitGroups();

    /** {@link #commits} per {@link #commitGroups}, or 0 before the first. */
    double meanGroupSize();

    /** Commits refused because something they read had changed. */
    long conflicts();

    /** Times that a body was run again after a conflict. */
    long retries();

    /** Whether a failed commit has made the graph refuse all writes until it is reopened. */
    boolean writesStopped();

    /** Reads of runs, vertices and keys that the cache served, in transactions that have ended. */
    long cacheHits();

    /** As {@link #cacheHits}, for those that went to the engine. */
    long cacheMisses();

    /** The heap that the cache holds. */
    long cacheBytes();

    /** The version of the last commit. */
    long version();

    /** The version of the oldest open transaction, or {@link #version} if there is none. */
    long oldestSnapshotVersion();

    /** How long ago a commit superseded that transaction's snapshot. The store cannot reuse the space freed since. */
    Duration oldestSnapshotAge();

    /**
     * How far expiry is behind: at most this long ago, an edge that is still stored reached its type's time to live.
     * Zero if no type has one, or if the graph is open for reading only.
     */
    default Duration expiryLag() {
        return Duration.ZERO;
    }
}
