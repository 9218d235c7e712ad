package io.tidegraph.kv.internal.log;

import io.tidegraph.OutcomeUnknownException;
import io.tidegraph.StoreLockedException;
import io.tidegraph.TidegraphException;
import io.tidegraph.kv.internal.engine.Disk;
import io.tidegraph.kv.internal.engine.HighWaterMark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The log, open for writing. Commits are appended in memory, by one thread at a time. Whoever then waits for one and
 * finds no sync under way writes and syncs all that has gathered, so a lone client hands nothing to another thread, and
 * many clients share a sync.
 */
public final class Log {
    static final String FOLDER = "log";

    /** A larger frame would need a buffer that is slow to grow, and gains nothing. */
    private static final int FULL_FRAME_BYTES = 4 << 20;

    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    private final Path store;
    private final Path folder;
    private final LogOwner owner;
    private final Segments segments;
    private final HighWaterMark acknowledged;

    /** Made ahead, for a failure that leaves no memory to describe it. */
    private final OutcomeUnknownException undescribedFailure;

    // This object's monitor guards all the fields below. The two that are volatile are also read without it.

    /** The segments of earlier writers. They are never reused, since such a writer may still have them open. */
    private List<Path> inherited;

    private final ArrayList<Segment> inUse = new ArrayList<>();
    private final ArrayList<Frame> unwritten = new ArrayList<>();
    private @Nullable Frame openFrame;
    private long nextOffset;
    private long appendedVersion;
    private boolean syncing;
    private @Nullable Waiter waiters;
    private volatile long durableVersion;
    private volatile @Nullable TidegraphException failure;

    /** A thread that waits for a version, in a linked list. */
    private static final class Waiter {
        final Thread thread = Thread.currentThread();
        final long version;

        @Nullable
        Waiter next;

        volatile boolean woken;

        Waiter(long version) {
            this.version = version;
        }

        void wake() {
            woken = true;
            LockSupport.unpark(thread);
        }
    }

    /** Takes a store's log over. It must be read only after this, and then be {@linkplain #startAfter started}. */
    public Log(Path store, int segmentBytes, long maxSpareBytes, HighWaterMark acknowledged) {
        this.store = store;
        this.acknowledged = acknowledged;
        folder = store.resolve(FOLDER);
        undescribedFailure = new OutcomeUnknownException("Cannot write to " + folder + "; reopen the store");
        try {
            Disk.createDirectoriesSynced(folder);
            owner = new LogOwner(folder);
            inherited = Segment.allIn(folder);
            for (Path path : inherited) {
                // A killed writer may have left a frame unsynced, and readers are about to see it.
                try (Segment segment = new Segment(path)) {
                    segment.sync();
                }
            }
        } catch (IOException e) {
            throw Disk.writeFailure(store, e);
        }
        long lastNumber = inherited.isEmpty() ? 0 : Segment.numberOf(inherited.get(inherited.size() - 1));
        segments = new Segments(folder, lastNumber + 1, segmentBytes, maxSpareBytes);
    }

    public synchronized void startAfter(long version) {
        appendedVersion = version;
        durableVersion = version;
    }

    public long durableVersion() {
        return durableVersion;
    }

    /** Why the log takes no more commits, or null if it takes them. */
    public @Nullable TidegraphException failure() {
        return failure;
    }

    public Path store() {
        return store;
    }

    public boolean isOurs() {
        return owner.isOurs();
    }

    /** Adds a commit, or throws and changes nothing. Its room on the disk is taken now, so its sync will not lack any. */
    public void append(byte[] commit, int length, long version) {
        if (!tryAppend(commit, length, version)) {
            // Making a file takes long, and syncs go on meanwhile.
            try {
                requireOurs();
                use(segments.take(Frame.bytesFor(length)));
            } catch (IOException e) {
                throw Disk.writeFailure(store, e);
            }
            tryAppend(commit, length, version);
        }
    }

    /** Makes the next commit start a frame. A checkpoint must end where a frame does, since frames are replayed whole. */
    public synchronized void endFrame() {
        openFrame = null;
    }

    /**
     * Returns once a version is on disk. Neither an interrupt nor a lack of memory ends the wait.
     *
     * @throws OutcomeUnknownException if a sync failed
     * @throws StoreLockedException if another process has taken the store over
     */
    public void awaitDurable(long version) {
        while (durableVersion < version) {
            Waiter waiter;
            try {
                waiter = leadOrEnlist(version);
            } catch (OutOfMemoryError e) {
                LockSupport.parkNanos(POLL_NANOS);
                continue;
            }
            if (waiter != null) {
                sleep(waiter);
            }
        }
    }

    /** Whether a segment should be made ahead, so that no commit has to wait for one. */
    public synchronized boolean wantsSpare() {
        return !inUse.isEmpty() && nextOffset > inUse.get(inUse.size() - 1).bytes / 2 && !segments.hasSpare();
    }

    public void makeSpare() {
        try {
            segments.addSpare(0);
        } catch (IOException e) {
            throw Disk.writeFailure(store, e);
        }
    }

    /** Reuses or deletes the files that hold nothing after a version, which must be at least the one started after. */
    public void releaseThrough(long version) {
        List<Segment> used;
        List<Path> old;
        synchronized (this) {
            int count = 0;
            while (count < inUse.size() - 1 && inUse.get(count).lastVersion <= version) {
                count++;
            }
            used = List.copyOf(inUse.subList(0, count));
            inUse.subList(0, count).clear();
            old = inherited;
            inherited = List.of();
        }
        old.forEach(Disk::tryDeleteTree);
        try {
            segments.recycle(used);
        } catch (IOException e) {
            throw Disk.writeFailure(store, e);
        }
    }

    /** Closes the files, and deletes them if layers hold every commit. No commit may still be waiting for its sync. */
    public synchronized void close(long checkpointVersion) {
        boolean needless = checkpointVersion == appendedVersion && owner.isOurs();
        inUse.forEach(needless ? Segments::discard : Segment::close);
        if (needless) {
            inherited.forEach(Disk::tryDeleteTree);
        }
        segments.discardSpares();
        owner.leave();
        acknowledged.close();
    }

    private synchronized boolean tryAppend(byte[] commit, int length, long version) {
        Segment segment = inUse.isEmpty() ? null : inUse.get(inUse.size() - 1);
        if (segment == null || nextOffset + Frame.bytesFor(length) > segment.bytes) {
            return false;
        }
        Frame frame = openFrame;
        if (frame == null || frame.commitBytes() >= FULL_FRAME_BYTES) {
            unwritten.ensureCapacity(unwritten.size() + 1);
            frame = new Frame(segment, nextOffset, appendedVersion, length);
            unwritten.add(frame);
            openFrame = frame;
        }
        frame.add(commit, length, version);
        nextOffset = frame.end();
        segment.lastVersion = version;
        appendedVersion = version;
        return true;
    }

    private synchronized void use(Segment segment) {
        inUse.add(segment);
        openFrame = null;
        nextOffset = 0;
    }

    /** Syncs the oldest frame and returns null or, if another thread is syncing, returns a place among the waiters. */
    private @Nullable Waiter leadOrEnlist(long version) {
        Frame frame;
        synchronized (this) {
            if (durableVersion >= version) {
                return null;
            }
            if (failure != null) {
                throw failure;
            }
            if (syncing) {
                Waiter waiter = new Waiter(version);
                waiter.next = waiters;
                waiters = waiter;
                return waiter;
            }
            frame = unwritten.remove(0);
            openFrame = unwritten.isEmpty() ? null : openFrame;
            syncing = true;
        }
        wake(endSync(frame, sync(frame)));
        return null;
    }

    /** Returns the failure, if there is one. */
    private @Nullable TidegraphException sync(Frame frame) {
        boolean written = false;
        while (true) {
            try {
                if (!written) {
                    requireOurs();
                }
                written = true;
                frame.write();
                frame.segment.sync();
                // A process that came in during the write may have read the log before the frame was in it.
                if (!owner.isOurs()) {
                    return new OutcomeUnknownException(
                            "Another process opened " + store + " during a commit; reopen it");
                }
                acknowledged.raise(frame.lastVersion());
                return null;
            } catch (StoreLockedException e) {
                return e;
            } catch (OutOfMemoryError e) {
                // The frame is written again, so even a failed sync that could not be reported does no harm.
                LockSupport.parkNanos(POLL_NANOS);
            } catch (IOException | RuntimeException | Error e) {
                return describe(e);
            }
        }
    }

    private OutcomeUnknownException describe(Throwable cause) {
        try {
            return new OutcomeUnknownException(
                    "Cannot write to " + folder + ": the disk failed in a commit: " + cause.getMessage()
                            + "; reopen the store",
                    cause);
        } catch (OutOfMemoryError | StackOverflowError e) {
            return undescribedFailure;
        }
    }

    /** Returns the waiters to wake. The first is one that still needs a sync, so that the disk goes on at once. */
    private synchronized @Nullable Waiter endSync(Frame frame, @Nullable TidegraphException failed) {
        syncing = false;
        failure = failed;
        if (failed == null) {
            durableVersion = frame.lastVersion();
        }
        Waiter answered = null;
        Waiter nextLeader = null;
        Waiter waiter = waiters;
        waiters = null;
        while (waiter != null) {
            Waiter following = waiter.next;
            if (failed != null || waiter.version <= durableVersion) {
                waiter.next = answered;
                answered = waiter;
            } else if (nextLeader == null) {
                nextLeader = waiter;
            } else {
                waiter.next = waiters;
                waiters = waiter;
            }
            waiter = following;
        }
        if (nextLeader == null) {
            return answered;
        }
        nextLeader.next = answered;
        return nextLeader;
    }

    private static void wake(@Nullable Waiter first) {
        for (Waiter waiter = first; waiter != null; waiter = waiter.next) {
            waiter.wake();
        }
    }

    private static void sleep(Waiter waiter) {
        boolean interrupted = false;
        while (!waiter.woken) {
            LockSupport.park(waiter);
            interrupted |= Thread.interrupted();
        }
        if (interrupted) {
            waiter.thread.interrupt();
        }
    }

    private void requireOurs() {
        if (!owner.isOurs()) {
            throw Disk.takenOver(store);
        }
    }
}
