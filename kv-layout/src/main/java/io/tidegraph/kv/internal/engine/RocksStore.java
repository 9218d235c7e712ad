package io.tidegraph.kv.internal.engine;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.OutcomeUnknownException;
import io.tidegraph.StorageException;
import io.tidegraph.TidegraphException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.rocksdb.FlushOptions;
import org.rocksdb.IngestExternalFileOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.Status;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/** The RocksDB engine: one column family, with a synced log. */
final class RocksStore implements KvStore {
    private static final long SPARE_DISK_BYTES = 4L << 20;

    final NativeGate gate = new NativeGate();
    final Path directory;
    final RocksDB database;

    private final EngineSettings.Mode mode;
    private final RocksOptions options;
    private final WriteOptions synced = new WriteOptions().setSync(true);
    private final Set<RocksSnapshot> snapshots = ConcurrentHashMap.newKeySet();

    private RocksStore(Path directory, EngineSettings.Mode mode, RocksOptions options, RocksDB database) {
        this.directory = directory;
        this.mode = mode;
        this.options = options;
        this.database = database;
    }

    static KvStore open(Path directory, EngineSettings settings) {
        RocksOptions options = new RocksOptions(settings);
        try {
            RocksDB database = settings.mode() == EngineSettings.Mode.READ
                    ? RocksDB.openReadOnly(options.options, directory.toString())
                    : RocksDB.open(options.options, directory.toString());
            return new RocksStore(directory, settings.mode(), options, database);
        } catch (RocksDBException e) {
            options.close();
            throw failure(directory, "open", e);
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
            // A failed log write or flush leaves the store stopped, so a full disk is caught beforehand.
            long unflushedBytes = database.getLongProperty("rocksdb.cur-size-all-mem-tables");
            if (directory.toFile().getUsableSpace() < 2 * batch.bytes() + unflushedBytes + SPARE_DISK_BYTES) {
                throw new StorageException("Cannot write to " + directory + ": the disk is full");
            }
            for (Map.Entry<byte[], byte @Nullable []> write : batch.writes()) {
                byte[] value = write.getValue();
                if (value == null) {
                    writes.delete(write.getKey());
                } else {
                    writes.put(write.getKey(), Checksums.seal(write.getKey(), value));
                }
            }
            database.write(synced, writes);
        } catch (RocksDBException e) {
            throw new OutcomeUnknownException(Disk.writeFailure(directory, e).getMessage() + "; reopen the store", e);
        } finally {
            gate.exit(stamp);
        }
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
            }
            database.close();
            synced.close();
            options.close();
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

    /** Spares the next open from replaying the log. */
    private void flushQuietly() {
        try (FlushOptions waiting = new FlushOptions()) {
            database.flush(waiting.setWaitForFlush(true).setAllowWriteStall(true));
        } catch (RocksDBException e) {
            // Every commit is in the synced log, so nothing is lost.
        }
    }

    static TidegraphException failure(Path directory, String action, RocksDBException cause) {
        Status status = cause.getStatus();
        String detail = String.valueOf(cause.getMessage());
        boolean damaged = (status != null && status.getCode() == Status.Code.Corruption)
                || detail.contains("does not exist")
                || detail.contains("No such file");
        return damaged
                ? new CorruptStoreException("The store in " + directory + " is damaged: " + detail, cause)
                : new StorageException("Cannot " + action + " " + directory + ": " + detail, cause);
    }
}
