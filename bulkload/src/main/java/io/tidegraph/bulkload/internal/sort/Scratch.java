package io.tidegraph.bulkload.internal.sort;

import io.tidegraph.StorageException;
import io.tidegraph.bulkload.internal.message.Words;
import io.tidegraph.kv.internal.engine.Background;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A folder for files that die with the import. It is created when the first one is needed. */
public final class Scratch implements AutoCloseable {
    private static final String PREFIX = "tidegraph-scratch-";
    private static final String LOCK = "lock";

    private final Path parent;
    private final List<SpillFile> spills = new ArrayList<>();
    private final Background writer = new Background();
    private @Nullable Path folder;
    private @Nullable FileChannel lock;
    private int files;

    private Scratch(Path parent) {
        this.parent = parent;
    }

    /** A folder in the system's temporary space. */
    public static Scratch temporary() {
        return within(Path.of(System.getProperty("java.io.tmpdir")));
    }

    /** A folder of its own in {@code parent}, which only its owner can read. */
    public static Scratch within(Path parent) {
        return new Scratch(parent);
    }

    /** The path for a new file. */
    public Path newFile() {
        try {
            if (folder == null) {
                String ours = PREFIX + ProcessHandle.current().pid() + "-";
                folder = Files.createTempDirectory(parent, ours);
                lock = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
                lock.lock();
                clearAbandoned(folder, ours);
            }
            return folder.resolve("spill-" + files++);
        } catch (IOException e) {
            throw failure(parent, e);
        }
    }

    SpillFile newSpill() {
        SpillFile spill = new SpillFile(newFile());
        spills.add(spill);
        return spill;
    }

    /** Writes one spill file at a time. After one has failed, every later use throws. */
    Background writer() {
        return writer;
    }

    static StorageException failure(Path path, IOException cause) {
        return new StorageException("Cannot use the scratch space " + path + ": " + Words.reason(cause), cause);
    }

    @Override
    public void close() {
        writer.abandon();
        spills.forEach(SpillFile::delete);
        try {
            if (lock != null) {
                lock.close();
            }
            if (folder != null) {
                remove(folder);
            }
        } catch (IOException e) {
            throw failure(parent, e);
        }
    }

    /** Removes what killed imports left, since it holds payments. Touching a lock of this process would release it. */
    private void clearAbandoned(Path own, String ours) throws IOException {
        try (DirectoryStream<Path> others = Files.newDirectoryStream(parent, PREFIX + "*")) {
            for (Path other : others) {
                if (!other.getFileName().toString().startsWith(ours)) {
                    removeIfAbandoned(other, own);
                }
            }
        }
    }

    private static void removeIfAbandoned(Path other, Path own) {
        try {
            String[] names = other.toFile().list();
            // A new folder with nothing but its lock file may be about to be locked.
            boolean recent = System.currentTimeMillis() - other.toFile().lastModified() < TimeUnit.MINUTES.toMillis(1);
            if (names == null
                    || (names.length < 2 && recent)
                    || Files.isSymbolicLink(other)
                    || !Files.getOwner(other, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(own))) {
                return;
            }
            try (FileChannel channel = FileChannel.open(other.resolve(LOCK), StandardOpenOption.WRITE)) {
                if (channel.tryLock() == null) {
                    return;
                }
            }
            remove(other);
        } catch (IOException | OverlappingFileLockException e) {
            // Another import is clearing it, or a later one will.
        }
    }

    private static void remove(Path folder) throws IOException {
        try (DirectoryStream<Path> contents = Files.newDirectoryStream(folder)) {
            for (Path file : contents) {
                Files.deleteIfExists(file);
            }
        } catch (NoSuchFileException e) {
            // Publishing a store takes its scratch space away.
            return;
        }
        Files.deleteIfExists(folder);
    }
}
