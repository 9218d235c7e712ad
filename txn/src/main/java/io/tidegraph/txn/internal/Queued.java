package io.tidegraph.txn.internal;

/** What waits for the committer. */
sealed interface Queued permits CommitRequest, Turn {}
