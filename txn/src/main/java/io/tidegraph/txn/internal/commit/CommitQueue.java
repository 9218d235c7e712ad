package io.tidegraph.txn.internal.commit;

import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Commits and turns in the order of their arrival. A commit overtakes only what a turn holds back. */
final class CommitQueue {
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    /** Linked, because an array deque that runs out of memory as it grows loses all its elements. */
    @SuppressWarnings("JdkObsolete")
    private final Deque<Queued> waiting = new LinkedList<>();

    private final long maxGroupBytes;
    // The lock guards these three, and the waiting items.
    private @Nullable Turn turn;
    private long turnEndNanos;
    private boolean closed;

    /** It is set under the lock, and only while the committer's thread has nothing to do. */
    private volatile boolean idle;

    /** A group takes requests until it weighs this much, and always takes one. */
    CommitQueue(long maxGroupBytes) {
        this.maxGroupBytes = maxGroupBytes;
    }

    /** Whether the queue is open and no commit or turn waits or is under way, so that a commit would overtake nothing. */
    boolean isIdle() {
        return idle;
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
        try {
            signalling(() -> {
                if (ended.equals(turn)) {
                    turn = null;
                }
            });
        } catch (OutOfMemoryError e) {
            // The turn runs out by itself, and its holder may just have committed.
        }
    }

    /** Takes nothing more, but still hands out what is waiting. */
    void close() {
        signalling(() -> closed = true);
    }

    /**
     * Waits for the next group, and puts it into the list, which stays empty once the queue is closed. If memory runs
     * out, no request is lost: each is in the queue or in the list. Turns are granted here, when every earlier group is
     * published, so that their holder's snapshot has all commits that were not held back.
     */
    void fill(List<CommitRequest> group) {
        if (!group.isEmpty()) {
            return;
        }
        lock.lock();
        try {
            while (true) {
                if (closed || System.nanoTime() - turnEndNanos >= 0) {
                    turn = null;
                }
                gather(group);
                if (!group.isEmpty() || (closed && waiting.isEmpty())) {
                    return;
                }
                if (!closed) {
                    idle = turn == null;
                    awaitChange();
                }
            }
        } finally {
            lock.unlock();
        }
    }

    private void gather(List<CommitRequest> group) {
        long bytes = 0;
        for (Iterator<Queued> items = waiting.iterator();
                items.hasNext() && (group.isEmpty() || bytes < maxGroupBytes); ) {
            Queued item = items.next();
            if (item instanceof CommitRequest request && (turn == null || !turn.holdsBack(request))) {
                // A commit that frees space goes alone, since a full disk takes no other.
                boolean alone = request.freesSpace();
                if (alone && !group.isEmpty()) {
                    break;
                }
                group.add(request);
                items.remove();
                bytes += alone ? maxGroupBytes : request.weightBytes();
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
            idle = false;
            changed.signal();
        } finally {
            lock.unlock();
        }
    }
}
