package io.tidegraph.kv.internal.engine.lmdb;

import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.LmdbException;

/**
 * Shares one LMDB state between threads. A thread that finds every lane busy opens another, which works for as long as
 * no commit has followed; after that, threads take turns to copy their blocks.
 */
final class LmdbSnapshot implements KvSnapshot {
    private static final int MAX_LANES = Math.min(64, Runtime.getRuntime().availableProcessors());

    private final LmdbStore store;
    private final long commitId;
    /** Lanes are added and closed under {@link #laneChanges}, and each is read under its own lock. */
    private final List<LmdbLane> lanes = new CopyOnWriteArrayList<>();

    private final ReentrantLock laneChanges = new ReentrantLock();
    /** Set once a later commit is seen, after which a new lane would show another state. */
    private volatile boolean outdated;

    private volatile boolean closed;

    LmdbSnapshot(LmdbStore store, LmdbLane first) {
        this.store = store;
        commitId = first.commitId();
        lanes.add(first);
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
        return withLane(lane -> lane.get(key));
    }

    @Override
    public @Nullable KeyValue first(byte[] from, byte[] until) {
        return withLane(lane -> lane.first(from, until));
    }

    @Override
    public List<KeyValue> scan(byte[] from, byte[] until, int max) {
        return withLane(lane -> lane.scan(from, until, max));
    }

    @Override
    public List<KeyValue> scanBackwards(byte[] from, byte[] until, int max) {
        return withLane(lane -> lane.scanBackwards(from, until, max));
    }

    @Override
    public void close() {
        store.gate.ifOpen(this::release);
    }

    void release() {
        laneChanges.lock();
        try {
            closed = true;
            // Closing a lane twice is harmless, so a release that ran out of memory can be repeated.
            for (LmdbLane lane : lanes) {
                lane.lock.lock();
                try {
                    lane.close();
                } finally {
                    lane.lock.unlock();
                }
            }
            store.forget(this);
        } finally {
            laneChanges.unlock();
        }
    }

    private <T extends @Nullable Object> T withLane(Function<LmdbLane, T> read) {
        long stamp = store.gate.enter();
        try {
            LmdbLane lane = lockLane();
            try {
                if (closed) {
                    throw new IllegalStateException("The snapshot is closed");
                }
                return read.apply(lane);
            } finally {
                lane.lock.unlock();
            }
        } catch (LmdbException e) {
            throw store.readFailure(e);
        } finally {
            store.gate.exit(stamp);
        }
    }

    private LmdbLane lockLane() {
        for (int i = 0; i < lanes.size(); i++) {
            LmdbLane lane = lanes.get(i);
            if (lane.lock.tryLock()) {
                return lane;
            }
        }
        boolean added = !outdated && lanes.size() < MAX_LANES && addLane();
        LmdbLane lane =
                lanes.get(added ? lanes.size() - 1 : ThreadLocalRandom.current().nextInt(lanes.size()));
        lane.lock.lock();
        return lane;
    }

    private boolean addLane() {
        if (!laneChanges.tryLock()) {
            return false;
        }
        try {
            if (closed || !store.hasSpareLanes()) {
                return false;
            }
            LmdbLane lane = store.newLane();
            if (lane.commitId() != commitId) {
                outdated = true;
                lane.close();
                return false;
            }
            lanes.add(lane);
            return true;
        } finally {
            laneChanges.unlock();
        }
    }
}
