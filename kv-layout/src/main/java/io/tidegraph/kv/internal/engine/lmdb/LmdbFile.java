package io.tidegraph.kv.internal.engine.lmdb;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.StorageException;
import io.tidegraph.kv.internal.engine.Disk;
import io.tidegraph.kv.internal.engine.HighWaterMark;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/**
 * Looks after LMDB's two files from outside. LMDB maps them into memory, and the process dies if it touches a page that
 * the data file has lost, or a page of the lock file that the disk has no room for.
 */
final class LmdbFile {
    private static final String DATA = "data.mdb";
    private static final String LOCK = "lock.mdb";
    private static final String LENGTH = "data.length";
    private static final int PAGE_BYTES = 4096;
    private static final int READER_SLOT_BYTES = 64;
    /** Room for the lock file's header, rounded up to the largest page that a processor has. */
    private static final int LOCK_HEADER_BYTES = 64 << 10;

    private final Path directory;
    private final File data;

    LmdbFile(Path directory) {
        this.directory = directory;
        data = directory.resolve(DATA).toFile();
    }

    /** Zero if the file is gone. */
    long length() {
        return data.length();
    }

    /** Refuses a data file that was cut short, as by an interrupted copy. */
    void requireWhole() {
        long expected = Math.max(2 * PAGE_BYTES, HighWaterMark.read(directory.resolve(LENGTH)));
        try {
            expected = length() < expected ? expected : LmdbPages.bytesInUse(data);
        } catch (IOException e) {
            throw new StorageException("Cannot read " + e.getMessage(), e);
        }
        if (length() < expected) {
            throw new CorruptStoreException("The store is damaged: " + data
                    + (data.exists() ? " has " + length() + " bytes of at least " + expected : " is missing"));
        }
    }

    /** The file never shrinks, so its length at a close is a lower bound from then on. */
    void recordLength() {
        try (HighWaterMark mark = new HighWaterMark(directory.resolve(LENGTH))) {
            mark.raise(length());
        }
    }

    /** Gives the lock file all its disk space now, while a full disk is still an error that can be reported. */
    void allocateLockFile(int readers) {
        int wanted = LOCK_HEADER_BYTES + readers * READER_SLOT_BYTES;
        try (RandomAccessFile lock =
                new RandomAccessFile(directory.resolve(LOCK).toFile(), "rw")) {
            byte[] present = new byte[(int) Math.min(wanted, lock.length())];
            lock.readFully(present);
            // Slots are used from the front, and only the zeros behind them can be holes.
            int used = present.length;
            while (used > 0 && present[used - 1] == 0) {
                used--;
            }
            Disk.writeZeros(lock, used, wanted);
        } catch (IOException e) {
            throw Disk.writeFailure(directory, e);
        }
    }

    /** Whether the disk, a quota or a limit on file sizes keeps the data file from growing. */
    boolean cannotGrow() {
        if (Disk.isNearlyFull(directory)) {
            return true;
        }
        try (OutputStream end = new FileOutputStream(data, true)) {
            end.write(new byte[PAGE_BYTES]);
            return false;
        } catch (IOException e) {
            return true;
        }
    }
}
