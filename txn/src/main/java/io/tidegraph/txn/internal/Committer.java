package io.tidegraph.txn.internal;

import io.tidegraph.ConflictException;
import io.tidegraph.OutcomeUnknownException;
import io.tidegraph.StorageException;
import io.tidegraph.TidegraphException;
import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.engine.KvStore;
import java.util.ArrayList;
import java.util.List;

/** The one thread that writes. It takes whatever is queued and makes it one synced engine commit. */
final class Committer implements AutoCloseable {
    final CommitQueue queue;

    private final Shared shared;
    private final KvStore store;
    private final History history;
    private final Runnable onLeftovers;
    private final Thread thread = new Thread(this::run, "tidegraph-committer");

    /** A committer that calls {@code onLeftovers} after a commit that may have left something to clear away. */
    Committer(Shared shared, KvStore store, Runnable onLeftovers) {
        this.shared = shared;
        this.store = store;
        this.onLeftovers = onLeftovers;
        queue = new CommitQueue(shared.maxTransactionBytes / 4 + 1);
        history = new History(shared.tuning.historyBytes());
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    @Override
    public void close() {
        queue.close();
        Threads.join(thread);
    }

    private void run() {
        for (List<CommitRequest> group = queue.takeGroup(); !group.isEmpty(); group = queue.takeGroup()) {
            long version = shared.views.current().version;
            try {
                commit(group);
            } catch (RuntimeException | Error e) {
                history.removeAfter(version);
                RuntimeException failure = describe(e);
                group.forEach(request -> request.fail(failure));
            }
        }
    }

    private void commit(List<CommitRequest> group) {
        if (shared.counters.stoppedBy != null) {
            StorageException refusal = new StorageException(
                    "Not committed: the store takes no writes since an earlier commit failed; reopen it",
                    shared.counters.stoppedBy);
            group.forEach(request -> request.fail(refusal));
            return;
        }
        View base = shared.views.current();
        GroupBatch writes = new GroupBatch(shared, base);
        List<Runnable> answers = new ArrayList<>();
        long version = base.version;

        // Validate each against all commits since its snapshot, earlier members of this group included.
        for (CommitRequest request : group) {
            ConflictException conflict = shared.tuning.validates()
                    ? history.findConflict(request.draft.reads, request.draft.view.version)
                    : null;
            if (conflict != null) {
                shared.counters.conflicts.increment();
                answers.add(() -> request.fail(conflict));
                continue;
            }
            if (request.writes()) {
                version += request.transactions;
                if (!request.draft.writes.invisible) {
                    history.add(version, request.footprint);
                }
                writes.add(request);
                request.draft.writes.appended.forEach(
                        entry -> request.footprint.keys.addAll(writes.logs.append(entry)));
            }
            long assigned = version;
            answers.add(() -> request.succeed(assigned));
        }

        if (version > base.version) {
            shared.views.requireRoomForAnother();
            writes.finish(version);
            sync(writes.batch);
            publish(writes, base, version);
        }

        // Losers are told only now, so that their next attempt sees the winners.
        answers.forEach(Runnable::run);
    }

    private void sync(Batch batch) {
        try {
            store.commit(batch);
        } catch (RuntimeException | Error e) {
            if (e instanceof OutcomeUnknownException || !(e instanceof TidegraphException)) {
                shared.counters.stoppedBy = e;
            }
            throw e;
        }
    }

    private void publish(GroupBatch writes, View base, long version) {
        try {
            boolean structural = writes.changesSchemaOrTombstones();
            KvSnapshot snapshot = store.snapshot();
            View next =
                    new View(snapshot, writes.schema(), structural ? View.readTombstones(snapshot) : base.tombstones);
            shared.cache.commit(version, writes.tails, writes.vertices, writes.vertexKeys);
            shared.views.publish(next);
            history.trim(shared.views.oldest(true).version);
            shared.counters.commits.add(version - base.version);
            shared.counters.groups.increment();
            if (structural) {
                onLeftovers.run();
            }
        } catch (RuntimeException | Error e) {
            shared.counters.stoppedBy = e;
            throw e;
        }
    }

    private RuntimeException describe(Throwable failure) {
        if (shared.counters.stoppedBy != null && !(failure instanceof OutcomeUnknownException)) {
            return new OutcomeUnknownException(
                    "The commit failed at a point where it may be on disk: " + failure, failure);
        }
        return failure instanceof TidegraphException known
                ? known
                : new StorageException("Not committed: " + failure, failure);
    }
}
