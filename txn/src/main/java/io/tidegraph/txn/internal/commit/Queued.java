package io.tidegraph.txn.internal.commit;

/** An item in the {@link CommitQueue}: a commit, or a transaction's request for a turn. */
sealed interface Queued permits CommitRequest, Turn {}
