package io.tidegraph.kv.internal.engine;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.LimitException;
import io.tidegraph.OutcomeUnknownException;
import io.tidegraph.StorageException;
import io.tidegraph.TidegraphException;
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
import org.lmdbjava.Txn;

/** The LMDB engine: one unnamed database in one memory-mapped file. */
final class LmdbStore implements KvStore {
    private static final int MAX_READERS = 32_768;
    private static final int MAX_SNAPSHOTS_WITH_SPARE_LANES = 64;
    private static final long MIN_MAP_BYTES = 64L << 20;
    private static final int ENOMEM = 12;
    private static final int EINVAL = 22;
    private static final PutFlags[] OVERWRITE = {};
    private static final PutFlags[] APPEND = {PutFlags.MDB_APPEND};

    final NativeGate gate = new NativeGate();

    private final Path directory;
    private final EngineSettings.Mode mode;
    private final Env<NativeSlice> environment;
    private final Dbi<NativeSlice> database;
    private final Set<LmdbSnapshot> snapshots = ConcurrentHashMap.newKeySet();
    private final NativeSlice writtenKey = new NativeSlice();
    private final NativeSlice writtenValue = new NativeSlice();

    private LmdbStore(Path directory, EngineSettings.Mode mode, Env<NativeSlice> environment) {
        this.directory = directory;
        this.mode = mode;
        this.environment = environment;
        database = environment.openDbi((byte[]) null);
    }

    /** Address space is free except on Windows, which allocates disk for the whole map. */
    static long defaultMapBytes() {
        return Disk.isWindows() ? MIN_MAP_BYTES : 1L << 38;
    }

    static KvStore open(Path directory, EngineSettings settings, long mapBytes) {
        if (settings.mode() != EngineSettings.Mode.BUILD) {
            LmdbFile.requireWhole(directory);
        }
        EnvFlags[] flags = switch (settings.mode()) {
            case BUILD -> new EnvFlags[] {EnvFlags.MDB_NOTLS, EnvFlags.MDB_NOSYNC};
            case WRITE -> new EnvFlags[] {EnvFlags.MDB_NOTLS};
            // The store's own lock keeps writers out, so readers need no lock file.
            case READ -> new EnvFlags[] {EnvFlags.MDB_NOTLS, EnvFlags.MDB_RDONLY_ENV, EnvFlags.MDB_NOLOCK};
        };
        try {
            Env<NativeSlice> environment = Env.create(NativeSlice.PROXY)
                    .setMapSize(mapBytes)
                    .setMaxReaders(MAX_READERS)
                    .open(directory.toFile(), flags);
            try {
                return new LmdbStore(directory, settings.mode(), environment);
            } catch (LmdbException e) {
                environment.close();
                throw e;
            }
        } catch (LmdbNativeException e) {
            if ((e.getResultCode() == ENOMEM || e.getResultCode() == EINVAL) && mapBytes > MIN_MAP_BYTES) {
                return open(directory, settings, mapBytes / 4);
            }
            throw failure(directory, "open", e);
        }
    }

    @Override
    public KvSnapshot snapshot() {
        long stamp = gate.enter();
        try {
            LmdbSnapshot snapshot = new LmdbSnapshot(this, newLane());
            snapshots.add(snapshot);
            return snapshot;
        } catch (LmdbException e) {
            throw readFailure(e);
        } finally {
            gate.exit(stamp);
        }
    }

    @Override
    public void commit(Batch batch) {
        write(batch.writes(), OVERWRITE);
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
            writtenKey.free();
            writtenValue.free();
            if (mode != EngineSettings.Mode.READ) {
                LmdbFile.recordLength(directory);
            }
        });
    }

    void append(List<Map.Entry<byte[], byte @Nullable []>> entries) {
        write(entries, APPEND);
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

    private void write(Collection<Map.Entry<byte[], byte @Nullable []>> writes, PutFlags[] flags) {
        while (true) {
            long stamp = gate.enter();
            try {
                writeOnce(writes, flags);
                return;
            } catch (Env.MapFullException e) {
                // Nothing was written; the map grows below, once this call has left the gate.
            } catch (LmdbException e) {
                throw writeFailure(e);
            } finally {
                gate.exit(stamp);
            }
            growMap();
        }
    }

    private void writeOnce(Collection<Map.Entry<byte[], byte @Nullable []>> writes, PutFlags[] flags) {
        try (Txn<NativeSlice> transaction = environment.txnWrite()) {
            // A cursor stays on its page, which spares neighbouring keys the way down from the root.
            try (Cursor<NativeSlice> cursor = database.openCursor(transaction)) {
                for (Map.Entry<byte[], byte @Nullable []> write : writes) {
                    byte[] value = write.getValue();
                    writtenKey.fill(write.getKey());
                    if (value == null) {
                        database.delete(transaction, writtenKey);
                    } else {
                        cursor.put(writtenKey, writtenValue.fill(Checksums.seal(write.getKey(), value)), flags);
                    }
                }
            }
            transaction.commit();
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

    /** LMDB writes its root last, and refuses all further use if that write failed. Until then nothing counts. */
    private TidegraphException writeFailure(LmdbException cause) {
        if (isDamage(cause)) {
            return failure(directory, "write", cause);
        }
        try {
            environment.txnRead().close();
        } catch (LmdbException e) {
            return new OutcomeUnknownException("A commit to " + directory + " failed at its last step", cause);
        }
        return Disk.writeFailure(directory, cause);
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
