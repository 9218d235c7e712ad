package io.tidegraph.kv.internal.engine;

import io.tidegraph.StorageException;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** File operations that the engines and the store directory share. */
public final class Disk {
    private static final long NEARLY_FULL_BYTES = 1 << 20;

    private Disk() {}

    public static boolean isWindows() {
        return File.separatorChar == '\\';
    }

    /** Makes the creations and renames in a directory durable. */
    public static void syncDirectory(Path directory) throws IOException {
        if (isWindows()) {
            return;
        }
        // A pending interrupt would close the channel instead.
        boolean interrupted = Thread.interrupted();
        try (FileChannel channel = FileChannel.open(directory, StandardOpenOption.READ)) {
            channel.force(true);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    public static void writeSynced(Path file, byte[] contents) throws IOException {
        try (FileOutputStream out = new FileOutputStream(file.toFile())) {
            out.write(contents);
            out.getFD().sync();
        }
    }

    /** Deletes a folder and its contents without following links. Returns whether it is gone. */
    public static boolean tryDeleteTree(Path root) {
        if (Files.isDirectory(root, java.nio.file.LinkOption.NOFOLLOW_LINKS)) {
            String[] names = root.toFile().list();
            for (String name : names == null ? new String[0] : names) {
                tryDeleteTree(root.resolve(name));
            }
        }
        return root.toFile().delete() || !Files.exists(root);
    }

    /** Names a full disk as the cause, since the engines often report it as a plain I/O error. */
    public static StorageException writeFailure(Path directory, Exception cause) {
        String detail = String.valueOf(cause.getMessage());
        boolean full = detail.contains("No space left")
                || detail.contains("ENOSPC")
                || (Files.exists(directory) && directory.toFile().getUsableSpace() < NEARLY_FULL_BYTES);
        return new StorageException(
                "Cannot write to " + directory + ": " + (full ? "the disk is full" : detail), cause);
    }
}
