package io.tidegraph.kv.internal.store;

import io.tidegraph.StorageException;
import io.tidegraph.StoreLockedException;
import io.tidegraph.kv.internal.engine.Disk;
import io.tidegraph.kv.internal.engine.nativecode.OpenFolder;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The lock that gives a store to one writer or to any number of readers. It has two parts. The lock on the folder holds
 * whatever this process does with the files in it. The lock on a file is all that Windows has and all that Tidegraph
 * 1.0.0 looks at, but Unix drops it when the process closes any descriptor of that file. So a process opens each lock
 * file once, and counts its own users.
 */
final class StoreLock {
    static final String FILE = "tidegraph.lock";

    /** Guarded by its own monitor. */
    private static final Map<Path, StoreLock> HELD = new HashMap<>();

    private final Path directory;
    private final boolean shared;
    private final @Nullable OpenFolder folder;
    private final @Nullable RandomAccessFile file;
    /** Guarded by {@link #HELD}. */
    private int users = 1;

    private StoreLock(Path directory, boolean shared) throws IOException {
        this.directory = directory;
        this.shared = shared;
        folder = openFolder(directory);
        try {
            if (folder != null && !folder.tryLock(shared)) {
                throw openElsewhere(directory, shared);
            }
            file = lockFile(directory, shared);
        } catch (IOException | RuntimeException e) {
            unlockFolder();
            throw e;
        }
    }

    static StoreLock acquire(Path given, boolean shared) throws IOException {
        Path directory = given.toRealPath();
        synchronized (HELD) {
            StoreLock lock = HELD.get(directory);
            if (lock == null) {
                lock = new StoreLock(directory, shared);
                HELD.put(directory, lock);
            } else if (shared && lock.shared) {
                lock.users++;
            } else {
                throw alreadyOpenHere(directory);
            }
            return lock;
        }
    }

    void release() {
        synchronized (HELD) {
            if (--users > 0) {
                return;
            }
            HELD.remove(directory);
            try {
                if (file != null) {
                    file.close();
                }
            } catch (IOException e) {
                throw new StorageException("Cannot unlock " + directory, e);
            } finally {
                unlockFolder();
            }
        }
    }

    private static @Nullable OpenFolder openFolder(Path directory) throws IOException {
        try {
            return Disk.isWindows() ? null : OpenFolder.open(directory);
        } catch (StorageException | LinkageError e) {
            // An application on RocksDB may have left out LMDB's binding, which brings the way to C.
            return null;
        }
    }

    private void unlockFolder() {
        if (folder != null) {
            folder.close();
        }
    }

    private static @Nullable RandomAccessFile lockFile(Path directory, boolean shared) throws IOException {
        Path path = directory.resolve(FILE);
        boolean exists = Files.exists(path);
        if (shared && !exists && !Files.isWritable(directory)) {
            return null;
        }
        RandomAccessFile file = new RandomAccessFile(path.toFile(), shared && exists ? "r" : "rw");
        try {
            if (file.getChannel().tryLock(0, Long.MAX_VALUE, shared) != null) {
                return file;
            }
        } catch (OverlappingFileLockException e) {
            // Another class loader holds it. Closing the file here would drop that lock.
            throw alreadyOpenHere(directory);
        } catch (IOException e) {
            file.close();
            throw e;
        }
        file.close();
        throw openElsewhere(directory, shared);
    }

    private static StoreLockedException openElsewhere(Path directory, boolean shared) {
        return new StoreLockedException("The store in " + directory + " is locked: another process has it open"
                + (shared ? " for writing" : "") + ", or a second copy of Tidegraph in this process has");
    }

    private static StoreLockedException alreadyOpenHere(Path directory) {
        return new StoreLockedException(
                "The store in " + directory + " is locked: this process already has it open; share that Graph");
    }
}
