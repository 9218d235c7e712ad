package io.tidegraph.queries.finbench;

/** What became of a write. All four are normal: the transaction that ran it should commit. */
public enum Outcome {
    /** The write took effect. */
    COMMITTED,
    /** A vertex that it refers to is missing, or the id it would create is taken. Nothing changed. */
    REJECTED,
    /** An end of a read-write's edge was blocked already. Nothing changed. */
    SKIPPED,
    /** A read-write found its pattern: the edge was discarded, and both its ends are now blocked. */
    BLOCKED
}
