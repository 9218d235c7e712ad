package io.tidegraph.txn.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Commits and turns in the order of their arrival. A commit overtakes only what a turn holds back. */
final class CommitQueue {
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private final Deque<Queued> waiting = new ArrayDeque<>();
    private final long maxGroupBytes;
    private @Nullable Turn turn;
    private long turnEndNanos;
    private boolean closed;

    CommitQueue(long maxGroupBytes) {
        this.maxGroupBytes = maxGroupBytes;
    }

    void add(Queued item) {
        signalling(() -> {
            if (closed) {
                throw new IllegalStateException("The graph is closed");
            }
            waiting.addLast(item);
        });
    }

    void endTurn(Turn ended) {
        signalling(() -> {
            if (ended.equals(turn)) {
                turn = null;
            }
        });
    }

    /** Takes nothing more, but still hands out what is waiting. */
    void close() {
        signalling(() -> closed = true);
    }

    /**
     * Waits for the next group; an empty one means that the queue is closed. Turns are granted here, when every earlier
     * group is published, so that their holder's snapshot has all commits that were not held back.
     */
    List<CommitRequest> takeGroup() {
        lock.lock();
        try {
            while (true) {
                if (closed || System.nanoTime() - turnEndNanos >= 0) {
                    turn = null;
                }
                List<CommitRequest> group = gather();
                if (!group.isEmpty() || (closed && waiting.isEmpty())) {
                    return group;
                }
                if (!closed) {
                    awaitChange();
                }
            }
        } finally {
            lock.unlock();
        }
    }

    private List<CommitRequest> gather() {
        List<CommitRequest> group = new ArrayList<>();
        long bytes = 0;
        for (Iterator<Queued> items = waiting.iterator(); items.hasNext() && bytes < maxGroupBytes; ) {
            Queued item = items.next();
            if (item instanceof CommitRequest request && (turn == null || !turn.holdsBack(request))) {
                items.remove();
                group.add(request);
                bytes += request.draft.weight.bytes();
                if (turn != null && turn.equals(request.turn)) {
                    turn = null;
                }
            } else if (item instanceof Turn next && turn == null) {
                if (!group.isEmpty()) {
                    break;
                }
                items.remove();
                turn = next;
                turnEndNanos = System.nanoTime() + next.nanos;
                next.granted.complete(true);
            }
        }
        return group;
    }

    @SuppressWarnings("WaitNotInLoop") // The loop is the caller's.
    private void awaitChange() {
        try {
            changed.awaitNanos(turn == null ? Long.MAX_VALUE : turnEndNanos - System.nanoTime());
        } catch (InterruptedException e) {
            // Only closing stops the committer: others are waiting for its answers.
        }
    }

    private void signalling(Runnable change) {
        lock.lock();
        try {
            change.run();
            changed.signal();
        } finally {
            lock.unlock();
        }
    }
}
