package io.tidegraph.txn.internal;

import io.tidegraph.ConflictException;
import io.tidegraph.StorageException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes drafts to the committer and, where it runs their bodies itself, sees that they get through. */
final class WriteRunner {
    private static final int OPTIMISTIC_ATTEMPTS = 3;
    private static final int MAX_ATTEMPTS = 12;
    private static final long MIN_TURN_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long MAX_TURN_NANOS = TimeUnit.MINUTES.toNanos(2);

    /** LMDB may copy a dozen pages to delete one edge, and can reuse the old ones only some commits later. */
    private static final long ROOM_BYTES_PER_DELETE = 256 << 10;

    private final SharedState shared;
    private final CommitQueue queue;

    /** One try at filling a draft. */
    interface Attempt {
        /** Returns how many transactions the draft then holds, or 0 if it needs neither commit nor validation. */
        int fill(Draft draft);
    }

    /** A body's result, and the version that its transaction committed as. */
    static final class Outcome<T extends @Nullable Object> {
        final T result;
        final WriteTransaction transaction;
        /** Filled in later, so that nothing is allocated between the commit and the return. */
        long version;

        Outcome(T result, WriteTransaction transaction) {
            this.result = result;
            this.transaction = transaction;
        }
    }

    WriteRunner(SharedState shared, CommitQueue queue) {
        this.shared = shared;
        this.queue = queue;
    }

    WriteTransaction begin() {
        shared.hooks.requireAll(shared.views.current().schema);
        Draft draft = new Draft(shared);
        try {
            return new WriteTransaction(draft, this);
        } catch (OutOfMemoryError e) {
            draft.close();
            throw e;
        }
    }

    long commitOnce(WriteTransaction transaction) {
        Draft draft = transaction.draft;
        transaction.finish(true);
        long version = draft.writes.changes() == 0 ? draft.view.version : commit(draft, 1, null);
        transaction.runCallbacks(version);
        transaction.requireNotRefused();
        return version;
    }

    <T extends @Nullable Object> Outcome<T> write(Function<? super WriteTransaction, T> body) {
        return run(body, true);
    }

    /** For the store's own upkeep, which changes nothing that a hook could want to see. */
    <T extends @Nullable Object> T upkeep(Function<? super WriteTransaction, T> body) {
        return run(body, false).result;
    }

    /**
     * Commits one batch of a job that deletes old data. Deleting takes disk space before it gives any, so the batch is
     * as small as the room that is left demands.
     */
    <T> T freeSpace(Function<? super WriteTransaction, T> batch, boolean hooked) {
        long affordable = Math.max(1, shared.store.roomBytes() / ROOM_BYTES_PER_DELETE);
        for (int size = (int) Math.min(shared.tuning.batchSize(), affordable); ; size = (size + 7) / 8) {
            int batchSize = size;
            try {
                return run(
                                transaction -> {
                                    transaction.draft.batchSize = batchSize;
                                    transaction.draft.writes.freesSpace = true;
                                    return batch.apply(transaction);
                                },
                                hooked)
                        .result;
            } catch (StorageException e) {
                if (batchSize == 1) {
                    throw e;
                }
            }
        }
    }

    /** Ends such a job. */
    void reclaimSpace() {
        shared.store.reclaimSpace();
    }

    /**
     * Repeats an attempt until it commits, and returns the version. After a few conflicts it takes a turn that guards
     * what it last read; if that is not enough, turns that hold back everyone, each longer than the one before.
     */
    long retrying(Attempt attempt) {
        Turn turn = null;
        for (int number = 1; ; number++) {
            long startNanos = System.nanoTime();
            long bodyNanos;
            ReadSet reads;
            try (Draft draft = new Draft(shared)) {
                reads = draft.reads;
                shared.hooks.requireAll(draft.view.schema);
                int transactions = attempt.fill(draft);
                bodyNanos = System.nanoTime() - startNanos;
                try {
                    return transactions == 0 ? draft.view.version : commit(draft, transactions, turn);
                } catch (ConflictException e) {
                    if (number == MAX_ATTEMPTS) {
                        throw e;
                    }
                }
            } finally {
                if (turn != null) {
                    queue.endTurn(turn);
                }
            }
            shared.counters.retries.increment();
            if (number >= OPTIMISTIC_ATTEMPTS) {
                turn = awaitTurn(number - OPTIMISTIC_ATTEMPTS, reads, bodyNanos);
            }
        }
    }

    private Turn awaitTurn(int earlierTurns, ReadSet lastReads, long bodyNanos) {
        long nanos = Math.min(MAX_TURN_NANOS, Math.max(MIN_TURN_NANOS, 4 * bodyNanos) << earlierTurns);
        Turn turn = new Turn(earlierTurns == 0 ? lastReads : null, nanos);
        queue.add(turn);
        turn.granted.join();
        return turn;
    }

    private long commit(Draft draft, int transactions, @Nullable Turn turn) {
        if (draft.writes.torn) {
            throw new StorageException("Not committed: the transaction ran out of memory in one of its writes");
        }
        CommitRequest request = new CommitRequest(draft, transactions, turn);
        queue.add(request);
        long version = request.await();
        shared.expiries.pace(draft.writes);
        return version;
    }

    private <T extends @Nullable Object> Outcome<T> run(Function<? super WriteTransaction, T> body, boolean hooked) {
        List<Outcome<T>> last = new ArrayList<>(1);
        long version = retrying(draft -> {
            try (WriteTransaction transaction = new WriteTransaction(draft, null)) {
                last.clear();
                last.add(new Outcome<>(body.apply(transaction), transaction));
                transaction.finish(hooked);
            }
            // Having written nothing, it is simply a reader of its snapshot.
            return draft.writes.changes() == 0 ? 0 : 1;
        });
        Outcome<T> outcome = last.get(0);
        outcome.version = version;
        outcome.transaction.runCallbacks(version);
        outcome.transaction.requireNotRefused();
        return outcome;
    }
}
