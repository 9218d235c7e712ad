package io.tidegraph.txn.internal.commit;

/** What waits for the committer. */
sealed interface Queued permits CommitRequest, Turn {}
