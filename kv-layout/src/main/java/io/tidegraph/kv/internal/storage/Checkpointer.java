package io.tidegraph.kv.internal.storage;

import io.tidegraph.OutcomeUnknownException;
import io.tidegraph.StorageException;
import io.tidegraph.StoreLockedException;
import io.tidegraph.TidegraphException;
import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.Disk;
import io.tidegraph.kv.internal.engine.DiskReserve;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.layer.FoldPolicy;
import io.tidegraph.kv.internal.layer.LayerEditor;
import io.tidegraph.kv.internal.layer.LayerReaders;
import io.tidegraph.kv.internal.layer.LayerSettings;
import io.tidegraph.kv.internal.layer.Layers;
import io.tidegraph.kv.internal.layout.StoreCodec;
import io.tidegraph.kv.internal.log.Log;
import io.tidegraph.kv.internal.recent.CommitRecord;
import io.tidegraph.kv.internal.recent.Recent;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The writing side of format 2, with the one thread that writes to the engine. That thread makes a layer of the frozen
 * commits and folds layers. A long fold lets checkpoints, and folds of younger layers, run between its steps.
 *
 * <p>No failure ends the thread. The log still has every commit, so the job is tried again from what the engine holds,
 * and until it succeeds writers are told why.
 */
final class Checkpointer implements LayerEditor.Host {
    private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    /** Closing finishes folds up to this many steps long, so that short-lived programs leave few layers. */
    private static final int STEPS_WORTH_WAITING_FOR = 4;

    final Log log;

    private final KvStore engine;
    private final Stack stack;
    private final LayerReaders readers;
    private final LayerSettings settings;
    private final LayerEditor editor;
    private final Thread thread = new Thread(this::run, "tidegraph-checkpointer");

    /** It is held by whoever appends a commit or freezes the recent ones. */
    private final ReentrantLock appending = new ReentrantLock();

    /** The calls of {@link #reclaimSpace} that wait for the thread. */
    private final Queue<CompletableFuture<Boolean>> reclaims = new ConcurrentLinkedQueue<>();

    private volatile Runnable onChange = () -> {};
    private volatile boolean closing;

    /** Whether commits that free space have come since space was last reclaimed. Their layers may use the reserve. */
    private volatile boolean freesSpace;

    /** Set once the engine may hold what this process does not know of. Nothing more is written to it. */
    private volatile @Nullable TidegraphException fatal;

    // Only the thread uses these three.
    private boolean mayBeBehindEngine;
    private long foldsRestUntilNanos = System.nanoTime();
    private @Nullable RuntimeException foldFailure;

    /** Breaks off a long fold at a close. It goes on after the next open. */
    private static final class BreakOff extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    Checkpointer(KvStore engine, Log log, Stack stack, LayerReaders readers, StoreCodec codec, LayerSettings settings) {
        this.engine = engine;
        this.log = log;
        this.stack = stack;
        this.readers = readers;
        this.settings = settings;
        editor = new LayerEditor(this, readers, codec, settings);
        thread.setDaemon(true);
    }

    void start(Runnable listener) {
        onChange = listener;
        // What was replayed is written at once, so that the next open need not replay it again.
        freeze();
        if (stack.frozen() == null) {
            log.releaseThrough(stack.active().version());
        }
        thread.start();
    }

    void append(CommitRecord changes, long version, boolean commitFreesSpace) {
        appending.lock();
        try {
            requireWritable(commitFreesSpace);
            if (stack.isFull() && stack.frozen() == null) {
                // The thread is busy with a step of a fold, and the memory is bounded only if this does not wait for
                // it.
                freeze();
            }
            Runnable applying = stack.active().prepare(changes, version);
            log.append(changes.bytes(), changes.length(), version);
            try {
                applying.run();
            } catch (RuntimeException | Error e) {
                fatal = new OutcomeUnknownException("The commit failed at a point where it may be on disk: " + e, e);
                throw fatal;
            }
            if (commitFreesSpace) {
                freesSpace = true;
            }
            if (isDue()) {
                LockSupport.unpark(thread);
            }
        } finally {
            appending.unlock();
        }
    }

    /** If the disk is short of room, writes the deletions so far and folds all layers, which frees what they deleted. */
    void reclaimSpace() {
        if (freesSpace && (stack.obstacle() != null || engine.roomBytes() < neededRoomBytes())) {
            CompletableFuture<Boolean> done = new CompletableFuture<>();
            reclaims.add(done);
            LockSupport.unpark(thread);
            if (!closing) {
                done.join();
            }
        }
    }

    @Nullable
    Throwable stopCause() {
        return fatal != null ? fatal : log.failure();
    }

    /** Writes the last checkpoint, unless that fails. No commit may come any more. */
    void close() {
        closing = true;
        LockSupport.unpark(thread);
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        reclaims.forEach(done -> done.complete(false));
        stack.noteObstacle(new IllegalStateException("The graph is closed"));
        log.close(fatal == null ? layers().version() : -1);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public Layers layers() {
        return stack.foundation().layers;
    }

    @Override
    public KvSnapshot engine() {
        return stack.foundation().engine;
    }

    @Override
    public void commit(Batch batch) {
        try {
            if (!log.isOurs()) {
                throw Disk.takenOver(log.store());
            }
            mayBeBehindEngine = true;
            engine.commit(batch);
        } catch (OutcomeUnknownException | StoreLockedException e) {
            fatal = e;
            throw e;
        }
        followEngine();
    }

    @Override
    public void betweenSteps(boolean isAhead) {
        if (closing && FoldPolicy.bytesFrom(layers(), FoldPolicy.unfinished(layers())) > shortFoldBytes()) {
            throw new BreakOff();
        }
        makeSpare();
        if (isAhead && !closing && tryCheckpoint()) {
            foldIfDue();
        }
    }

    private void run() {
        while (!closing) {
            // Only closing stops this thread, and a pending interrupt would keep it from sleeping.
            Thread.interrupted();
            try {
                if (!work()) {
                    LockSupport.parkNanos(
                            this, stack.frozen() != null || foldFailure != null ? RETRY_NANOS : Long.MAX_VALUE);
                }
            } catch (OutOfMemoryError e) {
                LockSupport.parkNanos(this, RETRY_NANOS / 10);
            } catch (RuntimeException | Error e) {
                stack.noteObstacle(e);
                reclaims.removeIf(done -> done.complete(false));
                LockSupport.parkNanos(this, RETRY_NANOS);
            }
        }
        try {
            finish();
        } catch (RuntimeException | Error e) {
            // The log stays, and the next open replays it.
        }
    }

    /** Does one job, and returns whether there was any. */
    private boolean work() {
        recover();
        makeSpare();
        CompletableFuture<Boolean> reclaim = reclaims.peek();
        if (reclaim != null) {
            foldEverything();
            reclaims.remove().complete(true);
            return true;
        }
        // A fold lets checkpoints in as it goes. The other way round, a steady stream of them would starve it.
        return tryFold() || tryCheckpoint();
    }

    private boolean tryFold() {
        try {
            boolean folded = System.nanoTime() - foldsRestUntilNanos >= 0 && (resumeFold() || foldIfDue());
            foldFailure = folded ? null : foldFailure;
            return folded;
        } catch (BreakOff e) {
            return true;
        } catch (RuntimeException e) {
            // Checkpoints can go on without folds until the layers reach their bound.
            foldFailure = e;
            foldsRestUntilNanos = System.nanoTime() + 10 * RETRY_NANOS;
            return true;
        }
    }

    private void finish() {
        recover();
        checkpointEverything();
        while (true) {
            int first = FoldPolicy.next(layers(), settings);
            first = first == FoldPolicy.NONE ? FoldPolicy.unfinished(layers()) : first;
            if (first == FoldPolicy.NONE || FoldPolicy.bytesFrom(layers(), first) > shortFoldBytes()) {
                return;
            }
            editor.fold(first, freesSpace);
        }
    }

    private void foldEverything() {
        checkpointEverything();
        while (resumeFold()) {
            makeSpare();
        }
        editor.fold(0, true);
        engine.reclaimSpace();
        freesSpace = false;
        foldFailure = null;
        stack.noteObstacle(null);
    }

    private void checkpointEverything() {
        for (int round = 0; round < 2; round++) {
            freeze();
            Recent frozen = stack.frozen();
            if (frozen != null) {
                checkpoint(frozen);
            }
        }
    }

    private boolean isDue() {
        return log.wantsSpare() || (stack.isFull() && stack.frozen() == null);
    }

    private boolean tryCheckpoint() {
        if (stack.isFull() && stack.frozen() == null) {
            freeze();
        }
        Recent frozen = stack.frozen();
        if (frozen == null) {
            return false;
        }
        if (layers().list().size() >= settings.maxLayers()) {
            if (foldFailure != null) {
                stack.noteObstacle(foldFailure);
            }
            return false;
        }
        checkpoint(frozen);
        return true;
    }

    private void checkpoint(Recent frozen) {
        log.awaitDurable(frozen.version());
        editor.checkpoint(frozen.sortedState(), frozen.version(), freesSpace);
        log.releaseThrough(frozen.version());
    }

    private boolean foldIfDue() {
        return fold(FoldPolicy.next(layers(), settings));
    }

    private boolean resumeFold() {
        return fold(FoldPolicy.unfinished(layers()));
    }

    private boolean fold(int first) {
        if (first != FoldPolicy.NONE) {
            editor.fold(first, freesSpace);
        }
        return first != FoldPolicy.NONE;
    }

    private void freeze() {
        appending.lock();
        try {
            log.endFrame();
            stack.freeze();
        } finally {
            appending.unlock();
        }
        LockSupport.unpark(thread);
    }

    private void makeSpare() {
        try {
            if (log.wantsSpare() && log.isOurs()) {
                log.makeSpare();
            }
        } catch (StorageException e) {
            // The commit that needs the segment tries again, and reports it.
        }
    }

    /** Learns what became of a commit to the engine that failed. */
    private void recover() {
        TidegraphException cause = fatal;
        if (cause != null) {
            throw cause;
        }
        if (mayBeBehindEngine) {
            followEngine();
        }
    }

    private void followEngine() {
        stack.replace(Foundation.of(engine, readers)).leave();
        mayBeBehindEngine = false;
        onChange.run();
    }

    private void requireWritable(boolean commitFreesSpace) {
        Throwable cause = stopCause();
        if (cause != null) {
            throw new StorageException(
                    "Not committed: the store takes no writes since an earlier write failed; reopen it", cause);
        }
        cause = stack.obstacle();
        if (cause != null && (!commitFreesSpace || stack.active().bytes() >= 2 * settings.recentBytes())) {
            throw new StorageException("Not committed: " + cause.getMessage(), cause);
        }
    }

    private long shortFoldBytes() {
        return (long) STEPS_WORTH_WAITING_FOR * settings.stepBytes();
    }

    private long neededRoomBytes() {
        return DiskReserve.MIN_BYTES + 4L * settings.stepBytes() + 2 * settings.recentBytes();
    }
}
