package io.tidegraph.txn.internal;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** A draft on its way through the committer. */
final class CommitRequest implements Queued {
    final Draft draft;
    final Footprint footprint;
    final Long2ObjectMap<EditedRun> editedRuns;
    /** How many transactions the draft holds, each of which gets a version. */
    final int transactions;

    final @Nullable Turn turn;
    final Thread thread = Thread.currentThread();

    private final CompletableFuture<Long> outcome = new CompletableFuture<>();

    CommitRequest(Draft draft, int transactions, @Nullable Turn turn) {
        this.draft = draft;
        this.transactions = transactions;
        this.turn = turn;
        footprint = new Footprint(draft.writes);
        editedRuns = EditedRun.ahead(draft);
    }

    boolean writes() {
        return draft.writes.changes() > 0;
    }

    void succeed(long version) {
        outcome.complete(version);
    }

    void fail(RuntimeException failure) {
        outcome.completeExceptionally(failure);
    }

    /** The last transaction's version. An interrupt does not end the wait, or the caller could not know the outcome. */
    long await() {
        try {
            return outcome.join();
        } catch (CompletionException e) {
            throw (RuntimeException) requireNonNull(e.getCause());
        }
    }
}
