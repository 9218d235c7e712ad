package io.tidegraph.kv.internal.log;

import io.tidegraph.kv.internal.engine.Disk;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Notices that another process has opened the store for writing in spite of the locks, or that its files are gone. Each
 * writer deletes the marks of all others before it reads the log, and leaves one of its own.
 */
final class LogOwner {
    private static final String PREFIX = "writer-";

    private final File mark;

    LogOwner(Path folder) throws IOException {
        File[] others = folder.toFile().listFiles((parent, name) -> name.startsWith(PREFIX));
        for (File other : others == null ? new File[0] : others) {
            Files.deleteIfExists(other.toPath());
        }
        mark = Files.createFile(folder.resolve(
                        PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong())))
                .toFile();
    }

    boolean isOurs() {
        return mark.exists();
    }

    void leave() {
        Disk.tryDeleteTree(mark.toPath());
    }
}
