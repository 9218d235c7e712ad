package io.tidegraph.txn.internal.commit;

import io.tidegraph.ConflictException;
import io.tidegraph.OutcomeUnknownException;
import io.tidegraph.StorageException;
import io.tidegraph.StoreLockedException;
import io.tidegraph.TidegraphException;
import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.HighWaterMark;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.layout.StoreState;
import io.tidegraph.txn.internal.snapshot.SharedState;
import io.tidegraph.txn.internal.snapshot.View;
import io.tidegraph.txn.internal.snapshot.Views;
import io.tidegraph.txn.internal.support.GraphCounters;
import io.tidegraph.txn.internal.support.Threads;
import java.util.ArrayList;
import java.util.List;

/**
 * The one thread that writes. It takes whatever is queued and makes it one synced engine commit.
 *
 * <p>Any thread can fill the heap, so any allocation here can fail. Before the sync, that fails the group. After it,
 * the committer waits for memory and goes on. Answering the callers allocates nothing.
 */
public final class Committer implements AutoCloseable {
    public final CommitQueue queue;

    private final SharedState shared;
    private final Views views;
    private final GraphCounters counters;
    private final HighWaterMark acknowledged;
    private final CommitHistory history;
    private final Runnable onLeftovers;
    /** The requests being committed. Like the history and the note of the version, it is the committer's alone. */
    private final List<CommitRequest> group = new ArrayList<>();

    private final Thread thread = Threads.daemon("tidegraph-committer", this::run);
    /** Made ahead, for a failure that leaves no memory to describe it. */
    private final OutcomeUnknownException undescribedFailure =
            new OutcomeUnknownException("The commit failed at a point where it may be on disk; reopen the store");

    /** A committer that calls {@code onLeftovers} after a commit that may have left something to clear away. */
    public Committer(SharedState shared, HighWaterMark acknowledged, Runnable onLeftovers) {
        this.shared = shared;
        views = shared.views;
        counters = shared.counters;
        this.acknowledged = acknowledged;
        this.onLeftovers = onLeftovers;
        queue = new CommitQueue(shared.maxTransactionBytes / 4 + 1);
        history = new CommitHistory(shared.tuning.historyBytes());
    }

    public void start() {
        thread.start();
    }

    @Override
    public void close() {
        queue.close();
        Threads.join(thread);
        acknowledged.close();
    }

    private void run() {
        while (takeGroup()) {
            long version = views.current().version;
            try {
                commit();
            } catch (RuntimeException | Error e) {
                history.removeAfter(version);
                for (int i = 0; i < group.size(); i++) {
                    group.get(i).failure = e;
                }
            }
            // Losers are told only now, so that their next attempt sees the winners.
            for (int i = 0; i < group.size(); i++) {
                group.get(i).answer();
            }
            group.clear();
        }
    }

    private boolean takeGroup() {
        while (true) {
            try {
                queue.fill(group);
                return !group.isEmpty();
            } catch (OutOfMemoryError e) {
                Threads.awaitMemory();
            }
        }
    }

    private void commit() {
        requireNotStopped();
        View base = views.current();
        GroupBatch writes = new GroupBatch(shared, base);
        long version = validate(base, writes);
        if (version > base.version) {
            views.requireRoomForAnother();
            writes.finish(version);
            sync(writes.batch, version);
            // Publishing may need the memory.
            writes.batch.clear();
            publish(writes, version);
            tidyUp(writes, version - base.version);
        }
    }

    /** Validates each request against all commits since its snapshot, earlier members of this group included. */
    private long validate(View base, GroupBatch writes) {
        long version = base.version;
        for (CommitRequest request : group) {
            ConflictException conflict = shared.tuning.validates() ? history.findConflict(request.draft) : null;
            if (conflict != null) {
                counters.conflicts.increment();
                request.failure = conflict;
                continue;
            }
            if (request.hasWrites()) {
                version += request.transactions;
                if (!request.isInvisible()) {
                    history.add(version, request.footprint);
                }
                writes.add(request);
            }
            request.version = version;
        }
        return version;
    }

    private void sync(Batch batch, long version) {
        try {
            shared.store.commit(batch);
        } catch (OutcomeUnknownException | StoreLockedException e) {
            shared.stopWrites(e);
            throw e;
        } catch (TidegraphException notCommitted) {
            throw notCommitted;
        } catch (RuntimeException | Error e) {
            if (storedVersion() < version) {
                throw e;
            }
        }
    }

    private long storedVersion() {
        while (true) {
            try (KvSnapshot snapshot = shared.store.snapshot()) {
                return StoreState.read(snapshot).version();
            } catch (OutOfMemoryError e) {
                Threads.awaitMemory();
            } catch (RuntimeException | Error e) {
                throw stop(e);
            }
        }
    }

    /**
     * Makes the commit visible. After a lack of memory it starts over, which is safe since every step can be repeated.
     */
    private void publish(GroupBatch writes, long version) {
        KvSnapshot snapshot = null;
        View next = null;
        while (true) {
            try {
                acknowledged.raise(version);
                snapshot = snapshot == null ? shared.store.snapshot() : snapshot;
                next = next == null ? writes.viewOf(snapshot) : next;
                shared.cache.commit(version, writes.tails, writes.vertices, writes.vertexKeys);
                views.publish(next);
                return;
            } catch (OutOfMemoryError e) {
                Threads.awaitMemory();
            } catch (RuntimeException | Error e) {
                throw stop(e);
            }
        }
    }

    private void tidyUp(GroupBatch writes, long commits) {
        try {
            counters.commits.add(commits);
            counters.groups.increment();
            if (writes.changesSchemaOrTombstones()) {
                onLeftovers.run();
            }
            history.trim(views.oldest(true).version);
            views.freeLeftovers();
        } catch (OutOfMemoryError e) {
            // The group has committed, and the next one tidies up for both.
        } catch (RuntimeException | Error e) {
            throw stop(e);
        }
    }

    private void requireNotStopped() {
        Throwable cause = shared.stopCause();
        if (cause != null) {
            throw new StorageException(
                    "Not committed: the store takes no writes since an earlier commit failed; reopen it", cause);
        }
    }

    /** The disk may hold more than the published view, so building on that view would be wrong. */
    private OutcomeUnknownException stop(Throwable cause) {
        shared.stopWrites(cause);
        try {
            return new OutcomeUnknownException("The commit failed at a point where it may be on disk: " + cause, cause);
        } catch (OutOfMemoryError e) {
            return undescribedFailure;
        }
    }
}
