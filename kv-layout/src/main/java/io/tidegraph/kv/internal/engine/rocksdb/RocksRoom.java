package io.tidegraph.kv.internal.engine.rocksdb;

import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.Disk;
import io.tidegraph.kv.internal.engine.DiskReserve;
import java.nio.file.Path;
import org.rocksdb.CompactRangeOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;

/**
 * Decides whether the disk has room for a RocksDB commit. RocksDB cannot go on after a failed write to its log, so a
 * full disk must be seen coming. It also frees nothing until it has flushed its buffers and rewritten its tables, so
 * ordinary commits leave room for that. Only the committing thread changes anything here.
 */
final class RocksRoom {
    /** About the most that one of RocksDB's compactions rewrites, however large the store. */
    private static final long MAX_REWRITE_BYTES = 1L << 30;
    /** Of the room that is kept, the reserve file holds this much at most against other programs. */
    private static final long MAX_HELD_BYTES = 32L << 20;

    private static final long STEP_BYTES = 1L << 20;
    private static final long SMALL_FILES_BYTES = 256 << 10;

    private final Path directory;
    private final RocksDB database;
    private final DiskReserve reserve;
    private long tableBytes;
    private long bytesSinceMeasuring = STEP_BYTES;
    /** What commits have written on the strength of the reserve since space was last reclaimed. */
    private long borrowedBytes;

    private final boolean holdsPages;
    /** Whether the tables may still hold pages that a fold has deleted. */
    private boolean hasDeadPages;

    RocksRoom(Path directory, RocksDB database, DiskReserve reserve, boolean holdsPages) {
        this.holdsPages = holdsPages;
        hasDeadPages = holdsPages;
        this.directory = directory;
        this.database = database;
        this.reserve = reserve;
    }

    /** What ordinary commits leave free. Any thread may ask. */
    long keptBytes() throws RocksDBException {
        long unflushed = unflushedBytes();
        return rewriteBytes(liveTableBytes(), unflushed) + unflushed + SMALL_FILES_BYTES;
    }

    void requireFor(Batch batch) throws RocksDBException {
        bytesSinceMeasuring += batch.bytes();
        if (!keepsRoomAfter(2 * batch.bytes())) {
            borrowFor(batch);
        } else if (holdsPages) {
            // Checkpoints borrow too, and no purge need follow them.
            borrowedBytes = 0;
        }
        hasDeadPages |= !batch.deletedRanges().isEmpty();
    }

    private void borrowFor(Batch batch) throws RocksDBException {
        long logBytes = 2 * batch.bytes();
        if (!batch.freesSpace()) {
            throw Disk.full(directory);
        }
        reserve.release();
        // Deleting fills the disk further, so the space is taken back while there is still room to do so.
        if (borrowedBytes > 0 && (borrowedBytes > Disk.freeBytes(directory) / 8 || !canFlushAfter(logBytes))) {
            reclaim();
        }
        if (!canFlushAfter(logBytes)) {
            throw Disk.full(directory);
        }
        borrowedBytes += batch.bytes();
    }

    /** Rewrites the tables without what was deleted, if the disk has been too full for ordinary commits. */
    void reclaim() throws RocksDBException {
        if (borrowedBytes == 0 && !hasDeadPages) {
            return;
        }
        reserve.release();
        hasDeadPages = false;
        borrowedBytes = 0;
        bytesSinceMeasuring = STEP_BYTES;
        try (CompactRangeOptions everything = new CompactRangeOptions()) {
            everything.setBottommostLevelCompaction(CompactRangeOptions.BottommostLevelCompaction.kForceOptimized);
            database.compactRange(null, null, null, everything.setAllowWriteStall(true));
        }
    }

    /** Fills the reserve, and returns whether the disk can take {@code logBytes} besides all that is kept free. */
    boolean keepsRoomAfter(long logBytes) throws RocksDBException {
        if (bytesSinceMeasuring >= STEP_BYTES) {
            tableBytes = liveTableBytes();
            bytesSinceMeasuring = 0;
        }
        long unflushed = unflushedBytes();
        long kept = rewriteBytes(tableBytes, unflushed);
        // A purge that is under way needs the free space more than the reserve does.
        if (borrowedBytes == 0) {
            reserve.growTo(Math.min(MAX_HELD_BYTES, kept / STEP_BYTES * STEP_BYTES));
        }
        long unheld = Math.max(0, kept - reserve.bytes());
        return Disk.freeBytes(directory) >= logBytes + unflushed + unheld + SMALL_FILES_BYTES;
    }

    private boolean canFlushAfter(long logBytes) throws RocksDBException {
        return Disk.freeBytes(directory) >= logBytes + unflushedBytes() + SMALL_FILES_BYTES;
    }

    private static long rewriteBytes(long tables, long unflushed) {
        return DiskReserve.MIN_BYTES + Math.min(MAX_REWRITE_BYTES, tables + unflushed);
    }

    private long liveTableBytes() throws RocksDBException {
        return database.getLongProperty("rocksdb.live-sst-files-size");
    }

    private long unflushedBytes() throws RocksDBException {
        return database.getLongProperty("rocksdb.cur-size-all-mem-tables");
    }
}
