package io.tidegraph.txn.internal.snapshot;

import io.tidegraph.LimitException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Hands out the current {@link View} without a lock or an engine call, and frees old ones as their users leave. */
public final class Views {
    private static final int MAX_LIVE = 10_000;

    private final Set<View> live = ConcurrentHashMap.newKeySet();
    /** Only the committer replaces it. */
    private volatile View current;

    private volatile boolean closed;
    /** Set by any thread that had no memory to free a view, and cleared by the committer. */
    private volatile boolean hasLeftovers;

    Views(View first) {
        current = first;
        live.add(first);
    }

    public View current() {
        return current;
    }

    public void requireOpen() {
        if (closed) {
            throw new IllegalStateException("The graph is closed");
        }
    }

    /** The current view. Give it back with the same stripe, which is one from {@link ReferenceCount#stripe}. */
    @SuppressWarnings("ReferenceEquality")
    public View acquire(int stripe) {
        while (true) {
            requireOpen();
            View view = current;
            view.references.enter(stripe);
            // If it is still current, whoever supersedes it will see this user.
            if (view == current) {
                return view;
            }
            release(view, stripe);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    public View acquireForWriting() {
        while (true) {
            View view = acquire(ReferenceCount.SHARED_STRIPE);
            view.writers.incrementAndGet();
            // If it is still current, the next commit will see this writer before it trims the history.
            if (view == current) {
                return view;
            }
            releaseFromWriting(view);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    public void release(View view, int stripe) {
        view.references.leave(stripe);
        if (view != current) {
            freeIfUnused(view);
        }
    }

    public void releaseFromWriting(View view) {
        view.writers.decrementAndGet();
        release(view, ReferenceCount.SHARED_STRIPE);
    }

    public void publish(View next) {
        View previous = current;
        previous.supersededNanos = System.nanoTime();
        live.add(next);
        current = next;
        freeIfUnused(previous);
    }

    private void freeIfUnused(View superseded) {
        if (superseded.references.isZero()) {
            superseded.unused = true;
            try {
                free(superseded);
            } catch (OutOfMemoryError e) {
                // The caller may just have committed, and must not be told otherwise.
                hasLeftovers = true;
            }
        }
    }

    /** Frees the views for whose freeing there was no memory. The engine cannot reuse space while they are open. */
    public void freeLeftovers() {
        if (hasLeftovers) {
            hasLeftovers = false;
            try {
                live.stream().filter(view -> view.unused).forEach(this::free);
            } catch (OutOfMemoryError e) {
                hasLeftovers = true;
            }
        }
    }

    /** Several threads may do this at once, since closing a snapshot twice is harmless. */
    private void free(View view) {
        view.snapshot.close();
        live.remove(view);
    }

    /** Refuses a commit while it can still be refused: the engine's own limit would strike after the sync. */
    public void requireRoomForAnother() {
        if (live.size() >= MAX_LIVE) {
            throw new LimitException(
                    "Not committed: open transactions hold " + MAX_LIVE + " different versions; close them");
        }
    }

    /** The oldest view in use by a write transaction or, if {@code writersOnly} is false, by any. */
    public View oldest(boolean writersOnly) {
        View oldest = current;
        for (View view : live) {
            if (view.version < oldest.version && (!writersOnly || view.writers.get() > 0)) {
                oldest = view;
            }
        }
        return oldest;
    }

    /** How long ago a commit superseded the oldest view in use. */
    public Duration oldestAge() {
        View oldest = oldest(false);
        return oldest.version == current.version
                ? Duration.ZERO
                : Duration.ofNanos(System.nanoTime() - oldest.supersededNanos);
    }

    /** Makes all transactions fail from now on. Closing the engine frees their snapshots. */
    public void close() {
        closed = true;
        live.forEach(view -> view.graphClosed = true);
    }
}
