package io.tidegraph.kv.internal.engine.rocksdb;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.OutcomeUnknownException;
import io.tidegraph.StorageException;
import io.tidegraph.TidegraphException;
import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.Checksums;
import io.tidegraph.kv.internal.engine.Disk;
import io.tidegraph.kv.internal.engine.DiskReserve;
import io.tidegraph.kv.internal.engine.EngineSettings;
import io.tidegraph.kv.internal.engine.KvIngest;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.engine.nativecode.EngineFolder;
import io.tidegraph.kv.internal.engine.nativecode.NativeGate;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.rocksdb.FlushOptions;
import org.rocksdb.IngestExternalFileOptions;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Slice;
import org.rocksdb.Status;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/** The RocksDB engine: one column family, with a synced log. */
public final class RocksStore implements KvStore {
    final NativeGate gate = new NativeGate();
    final EngineFolder folder;
    final Path directory;
    final RocksDB database;
    private final EngineSettings.Mode mode;
    private final boolean holdsPages;
    private final RocksOptions options;
    private final WriteOptions synced = new WriteOptions().setSync(true);
    private final Set<RocksSnapshot> snapshots = ConcurrentHashMap.newKeySet();
    private final DiskReserve reserve;
    private final RocksOwnership ownership;
    private final RocksLogs logs;
    /** Guarded by its own monitor, which a commit holds to its end. */
    private final RocksRoom room;
    /** Made ahead, for a failure that leaves no memory to describe it. */
    private final OutcomeUnknownException undescribedFailure;

    private RocksStore(EngineFolder folder, EngineSettings settings, RocksOptions options, RocksDB database) {
        this.folder = folder;
        mode = settings.mode();
        holdsPages = settings.holdsPages();
        this.options = options;
        this.database = database;
        directory = folder.path;
        reserve = new DiskReserve(directory);
        room = new RocksRoom(directory, database, reserve, holdsPages);
        logs = new RocksLogs(directory, database);
        ownership = new RocksOwnership(directory, database);
        undescribedFailure = new OutcomeUnknownException("Cannot write to " + directory + "; reopen the store");
    }

    public static KvStore open(Path directory, EngineSettings settings) {
        try {
            return open(new EngineFolder(directory), settings);
        } catch (CorruptStoreException damage) {
            return openWithoutTornEnd(directory, settings, damage);
        }
    }

    /** Only format 2 does this unasked, since its own log shows whether a commit is then missing. */
    private static KvStore openWithoutTornEnd(Path directory, EngineSettings settings, CorruptStoreException damage) {
        try {
            boolean isAsked = settings.mode() == EngineSettings.Mode.READ_UNTIL_DAMAGE;
            TornManifest torn = settings.holdsPages() || isAsked ? TornManifest.in(directory) : null;
            if (torn == null) {
                throw damage;
            }
            if (settings.mode().writes()) {
                torn.dropTornEnd();
                return open(new EngineFolder(directory), settings);
            }
            EngineFolder mirror = EngineFolder.standingInFor(directory);
            try {
                torn.mirrorInto(mirror.nativePath());
            } catch (IOException e) {
                mirror.close();
                throw e;
            }
            return open(mirror, settings);
        } catch (IOException e) {
            damage.addSuppressed(e);
            throw damage;
        }
    }

    private static KvStore open(EngineFolder folder, EngineSettings settings) {
        Path directory = folder.path;
        String name = RocksOwnership.freeName(folder.nativePath());
        if (name.chars().anyMatch(character -> Character.isSurrogate((char) character))) {
            throw new StorageException("Cannot open " + directory + ": on this system RocksDB cannot use a path with a"
                    + " character such as an emoji; rename the folder, or reach it through a symbolic link");
        }
        if (settings.mode() == EngineSettings.Mode.WRITE && Disk.freeBytes(directory) < DiskReserve.MIN_BYTES) {
            // Opening writes files too, and a store that does not open cannot be purged.
            new DiskReserve(directory).release();
        }
        RocksOptions options = new RocksOptions(settings);
        RocksDB database = null;
        try {
            database = settings.mode().writes()
                    ? RocksDB.open(options.options, name)
                    : RocksDB.openReadOnly(options.options, name);
            RocksStore store = new RocksStore(folder, settings, options, database);
            store.logs.requireWhole();
            store.fillReserve();
            return store;
        } catch (RocksDBException | RuntimeException e) {
            RocksDB opened = database;
            try (folder;
                    options;
                    opened) {
                throw e instanceof RocksDBException refusal ? failure(folder, "open", refusal) : (RuntimeException) e;
            }
        }
    }

    @Override
    public KvSnapshot snapshot() {
        long stamp = gate.enter();
        try {
            RocksSnapshot snapshot = new RocksSnapshot(this);
            snapshots.add(snapshot);
            return snapshot;
        } finally {
            gate.exit(stamp);
        }
    }

    @Override
    public void commit(Batch batch) {
        long stamp = gate.enter();
        try (WriteBatch writes = new WriteBatch()) {
            for (Batch.Range range : batch.deletedRanges()) {
                deleteEach(range, writes);
            }
            for (Map.Entry<byte[], byte @Nullable []> write : batch.writes()) {
                byte[] value = write.getValue();
                if (value == null) {
                    writes.delete(write.getKey());
                } else {
                    writes.put(write.getKey(), Checksums.seal(write.getKey(), value));
                }
            }
            synchronized (room) {
                if (!ownership.isOurs()) {
                    ownership.standDown();
                    throw Disk.takenOver(directory);
                }
                room.requireFor(batch);
                write(writes);
            }
            afterWrite(batch);
        } catch (RocksDBException | IOException e) {
            throw Disk.writeFailure(directory, e);
        } finally {
            gate.exit(stamp);
        }
    }

    @Override
    public long roomBytes() {
        return Disk.freeBytes(directory) + reserve.bytes();
    }

    @Override
    public long keptBytes() {
        long stamp = gate.enter();
        try {
            return room.keptBytes();
        } catch (RocksDBException e) {
            throw failure(folder, "read", e);
        } finally {
            gate.exit(stamp);
        }
    }

    @Override
    public void reclaimSpace() {
        long stamp = gate.enter();
        try {
            synchronized (room) {
                room.reclaim();
            }
        } catch (RocksDBException e) {
            throw Disk.writeFailure(directory, e);
        } finally {
            gate.exit(stamp);
        }
        fillReserve();
    }

    @Override
    public KvIngest ingest() {
        return new RocksIngest(this, options.options);
    }

    @Override
    public void close() {
        gate.close(() -> {
            List.copyOf(snapshots).forEach(RocksSnapshot::release);
            if (mode == EngineSettings.Mode.WRITE) {
                flushQuietly();
                ownership.closeOrAbandon();
            } else {
                database.close();
            }
            synced.close();
            options.close();
            folder.close();
        });
    }

    void adopt(List<String> files) throws RocksDBException {
        try (IngestExternalFileOptions moving = new IngestExternalFileOptions()) {
            moving.setMoveFiles(true);
            database.ingestExternalFile(files, moving);
        }
    }

    void forget(RocksSnapshot snapshot) {
        snapshots.remove(snapshot);
    }

    /** RocksDB's own deletion of a range would slow every later seek, until it had been compacted away. */
    private void deleteEach(Batch.Range range, WriteBatch writes) throws RocksDBException {
        try (Slice upper = new Slice(range.until());
                ReadOptions bounded = new ReadOptions();
                RocksIterator keys =
                        database.newIterator(bounded.setIterateUpperBound(upper).setFillCache(false))) {
            for (keys.seek(range.from()); keys.isValid(); keys.next()) {
                writes.delete(keys.key());
            }
            keys.status();
        }
    }

    private void fillReserve() {
        gate.ifOpen(() -> {
            try {
                synchronized (room) {
                    if (mode == EngineSettings.Mode.WRITE) {
                        room.keepsRoomAfter(0);
                    }
                }
            } catch (RocksDBException e) {
                // The next commit tries again, and reports it.
            }
        });
    }

    /** The record may be in the log whatever went wrong, and only opening the store again would show it. */
    private void write(WriteBatch writes) {
        try {
            try {
                database.write(synced, writes);
            } catch (RocksDBException e) {
                throw new OutcomeUnknownException(
                        Disk.writeFailure(directory, e).getMessage() + "; reopen the store", e);
            }
        } catch (OutOfMemoryError e) {
            throw undescribedFailure;
        }
    }

    private void afterWrite(Batch batch) {
        try {
            // A process that came in during the write may have read the log before the record was in it.
            if (!ownership.isOurs()) {
                throw new OutcomeUnknownException(
                        "Another process opened " + directory + " during a commit; reopen the store");
            }
            if (!holdsPages) {
                logs.committed(batch.writes().size());
            }
        } catch (RocksDBException | IOException e) {
            // The commit is durable, and a failed look says nothing against it.
        }
    }

    /** Spares the next open from replaying the log, unless the files have become another process's. */
    private void flushQuietly() {
        try (FlushOptions waiting = new FlushOptions()) {
            if (ownership.isOurs()) {
                database.flush(waiting.setWaitForFlush(true).setAllowWriteStall(true));
            }
        } catch (RocksDBException | IOException e) {
            // Every commit is in the synced log, so nothing is lost.
        }
    }

    static TidegraphException failure(EngineFolder folder, String action, RocksDBException cause) {
        Status status = cause.getStatus();
        String detail = folder.explain(cause);
        if (status != null && status.getSubCode() == Status.SubCode.NoSpace) {
            return Disk.writeFailure(folder.path, cause);
        }
        boolean damaged = (status != null && status.getCode() == Status.Code.Corruption)
                || detail.contains("does not exist")
                || detail.contains("No such file");
        return damaged
                ? new CorruptStoreException("The store in " + folder.path + " is damaged: " + detail, cause)
                : new StorageException("Cannot " + action + " " + folder.path + ": " + detail, cause);
    }
}
