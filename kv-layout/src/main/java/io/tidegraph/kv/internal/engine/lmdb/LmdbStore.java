package io.tidegraph.kv.internal.engine.lmdb;

import static java.util.Objects.requireNonNull;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.LimitException;
import io.tidegraph.StorageException;
import io.tidegraph.TidegraphException;
import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.Disk;
import io.tidegraph.kv.internal.engine.DiskReserve;
import io.tidegraph.kv.internal.engine.EngineSettings;
import io.tidegraph.kv.internal.engine.KvIngest;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.engine.nativecode.EngineFolder;
import io.tidegraph.kv.internal.engine.nativecode.NativeGate;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.Cursor;
import org.lmdbjava.Dbi;
import org.lmdbjava.Env;
import org.lmdbjava.EnvFlags;
import org.lmdbjava.LmdbException;
import org.lmdbjava.LmdbNativeException;
import org.lmdbjava.PutFlags;
import org.lmdbjava.Stat;
import org.lmdbjava.Txn;

/** The LMDB engine: one unnamed database in one memory-mapped file. */
public final class LmdbStore implements KvStore {
    private static final int MAX_READERS = 16_384;
    private static final int MAX_SNAPSHOTS_WITH_SPARE_LANES = 64;
    private static final long MIN_MAP_BYTES = 64L << 20;
    /** A write copies its leaf and, unless a neighbour has done so, a branch above it. */
    private static final long COPIED_BYTES_PER_WRITE = 8192;

    private static final int ENOMEM = 12;
    private static final int EINVAL = 22;
    private static final PutFlags[] OVERWRITE = {};
    private static final PutFlags[] APPEND = {PutFlags.MDB_APPEND};

    final NativeGate gate = new NativeGate();

    private final Path directory;
    private final LmdbFile file;
    private final Env<NativeSlice> environment;
    private final Dbi<NativeSlice> database;
    private final Set<LmdbSnapshot> snapshots = ConcurrentHashMap.newKeySet();
    /** Null if the store is only read. */
    private final @Nullable LmdbWriter writer;
    /** Null if the store is only read or is being built, since nothing is deleted then. */
    private final @Nullable DiskReserve reserve;

    private LmdbStore(Path directory, EngineSettings.Mode mode, LmdbFile file, Env<NativeSlice> environment) {
        this.directory = directory;
        this.file = file;
        this.environment = environment;
        database = environment.openDbi((byte[]) null);
        writer = mode.writes() ? new LmdbWriter(directory, file, environment, database) : null;
        reserve = mode == EngineSettings.Mode.WRITE ? new DiskReserve(directory) : null;
        if (reserve != null) {
            reserve.growTo(DiskReserve.MIN_BYTES);
        }
    }

    /** Address space is free except on Windows, which allocates disk for the whole map. */
    public static long defaultMapBytes() {
        return Disk.isWindows() ? MIN_MAP_BYTES : 1L << 38;
    }

    public static KvStore open(Path directory, EngineSettings settings, long mapBytes) {
        LmdbFile file = new LmdbFile(directory);
        if (settings.mode() != EngineSettings.Mode.BUILD) {
            file.requireWhole();
        }
        if (settings.mode().writes()) {
            file.allocateLockFile(MAX_READERS);
        }
        EnvFlags[] flags = switch (settings.mode()) {
            case BUILD -> new EnvFlags[] {EnvFlags.MDB_NOTLS, EnvFlags.MDB_NOSYNC};
            case WRITE -> new EnvFlags[] {EnvFlags.MDB_NOTLS};
            // The store's own lock keeps writers out, so readers need no lock file.
            case READ, READ_UNTIL_DAMAGE, READ_PAST_DAMAGE ->
                new EnvFlags[] {EnvFlags.MDB_NOTLS, EnvFlags.MDB_RDONLY_ENV, EnvFlags.MDB_NOLOCK};
        };
        try (EngineFolder folder = new EngineFolder(directory)) {
            Env<NativeSlice> environment = Env.create(NativeSlice.PROXY)
                    .setMapSize(mapBytes)
                    .setMaxReaders(MAX_READERS)
                    .open(folder.nativePath().toFile(), flags);
            try {
                return new LmdbStore(directory, settings.mode(), file, environment);
            } catch (LmdbException e) {
                environment.close();
                throw e;
            }
        } catch (LmdbNativeException e) {
            if ((e.getResultCode() == ENOMEM || e.getResultCode() == EINVAL) && mapBytes > MIN_MAP_BYTES) {
                return open(directory, settings, mapBytes / 4);
            }
            throw settings.mode().writes() ? writeFailure(directory, e) : failure(directory, "open", e);
        }
    }

    @Override
    public KvSnapshot snapshot() {
        long stamp = gate.enter();
        LmdbLane lane = null;
        try {
            lane = newLane();
            LmdbSnapshot snapshot = new LmdbSnapshot(this, lane);
            snapshots.add(snapshot);
            return snapshot;
        } catch (LmdbException e) {
            throw readFailure(e);
        } catch (OutOfMemoryError e) {
            // A lane that nobody closes would keep LMDB from ever reusing a page.
            if (lane != null) {
                lane.close();
            }
            throw e;
        } finally {
            gate.exit(stamp);
        }
    }

    @Override
    public void commit(Batch batch) {
        if (reserve != null && !batch.freesSpace() && !reserve.growTo(DiskReserve.MIN_BYTES)) {
            requireRoomWithinFile(batch, DiskReserve.MIN_BYTES - reserve.bytes());
        }
        try {
            write(batch.deletedRanges(), batch.writes(), OVERWRITE);
        } catch (StorageException e) {
            if (!batch.freesSpace() || reserve == null || !reserve.release()) {
                throw e;
            }
            write(batch.deletedRanges(), batch.writes(), OVERWRITE);
        }
    }

    @Override
    public long roomBytes() {
        return Disk.freeBytes(directory) + (reserve == null ? 0 : reserve.bytes()) + file.length() - usedBytes();
    }

    @Override
    public long keptBytes() {
        return DiskReserve.MIN_BYTES;
    }

    @Override
    public KvIngest ingest() {
        return new LmdbIngest(this);
    }

    @Override
    public void close() {
        gate.close(() -> {
            List.copyOf(snapshots).forEach(LmdbSnapshot::release);
            environment.close();
            if (writer != null) {
                writer.close();
                file.recordLength();
            }
        });
    }

    void append(List<Map.Entry<byte[], byte @Nullable []>> entries) {
        write(List.of(), entries, APPEND);
    }

    void sync() {
        long stamp = gate.enter();
        try {
            environment.sync(true);
        } catch (LmdbException e) {
            throw Disk.writeFailure(directory, e);
        } finally {
            gate.exit(stamp);
        }
    }

    LmdbLane newLane() {
        return new LmdbLane(environment, database);
    }

    boolean hasSpareLanes() {
        return snapshots.size() <= MAX_SNAPSHOTS_WITH_SPARE_LANES;
    }

    void forget(LmdbSnapshot snapshot) {
        snapshots.remove(snapshot);
    }

    TidegraphException readFailure(LmdbException cause) {
        return failure(directory, "read", cause);
    }

    private void write(
            List<Batch.Range> deleted, Collection<Map.Entry<byte[], byte @Nullable []>> writes, PutFlags[] flags) {
        while (true) {
            long stamp = gate.enter();
            try {
                requireNonNull(writer, "The store is open for reading only").write(deleted, writes, flags);
                return;
            } catch (Env.MapFullException e) {
                // Nothing was written; the map grows below, once this call has left the gate.
            } catch (LmdbException e) {
                throw writeFailure(directory, e);
            } finally {
                gate.exit(stamp);
            }
            growMap();
        }
    }

    /**
     * The file never shrinks, so what a purge took of the reserve lives on as free pages. Ordinary commits leave those
     * alone, or there would be nothing for the next purge.
     */
    private void requireRoomWithinFile(Batch batch, long keptBytes) {
        long used = usedBytes();
        long copied = Math.min(used, batch.writes().size() * COPIED_BYTES_PER_WRITE);
        if (file.length() - used < keptBytes + 2 * batch.bytes() + copied) {
            throw Disk.full(directory);
        }
    }

    private long usedBytes() {
        long stamp = gate.enter();
        try {
            Stat pages = environment.stat();
            return (pages.branchPages + pages.leafPages + pages.overflowPages) * pages.pageSize;
        } finally {
            gate.exit(stamp);
        }
    }

    /**
     * Between calls a read transaction holds page numbers and no addresses, and each lane renews its cursor before
     * use. So the map can move under open snapshots, and growth waits only for the calls in progress.
     */
    private void growMap() {
        gate.alone(() -> {
            try {
                long size = environment.info().mapSize;
                environment.setMapSize(size + (Disk.isWindows() ? Math.min(size, 1L << 30) : size));
            } catch (LmdbException e) {
                // The old map is gone by now, so nothing may read again.
                gate.abandon();
                throw new StorageException("Cannot grow the memory map of " + directory + "; reopen the store", e);
            }
        });
    }

    private static TidegraphException writeFailure(Path directory, LmdbException cause) {
        return isDamage(cause) ? failure(directory, "write", cause) : Disk.writeFailure(directory, cause);
    }

    private static TidegraphException failure(Path directory, String action, LmdbException cause) {
        if (cause instanceof Env.ReadersFullException) {
            return new LimitException("Open transactions hold too many different versions; close some");
        }
        if (isDamage(cause)) {
            return new CorruptStoreException("The store in " + directory + " is damaged: " + cause.getMessage(), cause);
        }
        return new StorageException("Cannot " + action + " " + directory + ": " + cause.getMessage(), cause);
    }

    private static boolean isDamage(LmdbException cause) {
        return cause instanceof LmdbNativeException.PageCorruptedException
                || cause instanceof LmdbNativeException.PageNotFoundException
                || cause instanceof Env.FileInvalidException
                || cause instanceof Env.VersionMismatchException
                || cause instanceof Dbi.IncompatibleException
                || cause instanceof Cursor.FullException
                || cause instanceof Txn.BadException;
    }
}
