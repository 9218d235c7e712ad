package io.tidegraph.kv.internal.engine.rocksdb;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;

/**
 * Notices that another process has opened a RocksDB store for writing in spite of the locks. That process deletes our
 * log, so our later commits would vanish. It also starts a manifest of its own, and names it in the file CURRENT.
 */
final class RocksOwnership {
    /** The names of the databases that this process has abandoned. RocksDB takes them for locked. */
    private static final Set<String> ABANDONED = ConcurrentHashMap.newKeySet();

    private final RocksDB database;
    private final Path current;
    /** When CURRENT was written, as of the last time that it was found to name our manifest. */
    private @Nullable FileTime verified;

    RocksOwnership(Path directory, RocksDB database) {
        this.database = database;
        current = directory.resolve("CURRENT");
    }

    /** A name for a folder that no abandoned database has. */
    static String freeName(Path directory) {
        String name = directory.toString();
        while (ABANDONED.contains(name)) {
            name += "/.";
        }
        return name;
    }

    /** Stops flushing, compacting and deleting, all of which would ruin the other process's files. */
    void standDown() throws RocksDBException {
        database.disableFileDeletions();
        database.cancelAllBackgroundWork(true);
    }

    /**
     * Closes the database, unless another process has taken it over. Closing would write our manifest again and point
     * CURRENT at it, which undoes all that process's commits. The native memory is the lesser loss.
     */
    void closeOrAbandon() {
        try {
            if (Files.exists(current) && !isOurs()) {
                ABANDONED.add(database.getName());
                standDown();
                return;
            }
        } catch (RocksDBException | IOException e) {
            // Nothing says that the store is another's.
        }
        database.close();
    }

    boolean isOurs() throws RocksDBException, IOException {
        if (looksOurs()) {
            return true;
        }
        // Our own background work starts a new manifest now and then, and a look in the middle of that misleads.
        database.pauseBackgroundWork();
        try {
            return looksOurs();
        } finally {
            database.continueBackgroundWork();
        }
    }

    private boolean looksOurs() throws RocksDBException, IOException {
        FileTime written;
        try {
            written = Files.getLastModifiedTime(current);
        } catch (NoSuchFileException e) {
            return false;
        }
        if (written.equals(verified)) {
            return true;
        }
        try (InputStream in = new FileInputStream(current.toFile())) {
            String manifest = new String(in.readAllBytes(), StandardCharsets.US_ASCII).strip();
            boolean ours = database.getLiveFiles(false).files.contains("/" + manifest);
            verified = ours ? written : null;
            return ours;
        }
    }
}
