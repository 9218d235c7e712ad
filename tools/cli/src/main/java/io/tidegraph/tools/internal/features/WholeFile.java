package io.tidegraph.tools.internal.features;

import io.tidegraph.TidegraphException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** Writes a file under another name, and renames it once it is whole. So a failure leaves nothing that looks complete. */
final class WholeFile {
    private WholeFile() {}

    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    static void write(Path name, Content content) {
        try {
            if (Files.isDirectory(name)) {
                throw new IOException("it is a directory");
            } else if (!Files.exists(name)) {
                replace(name.toAbsolutePath(), content);
            } else if (Files.isRegularFile(name)) {
                replace(name.toRealPath(), content);
            } else {
                // A rename would put a plain file in the place of a pipe or a device.
                try (OutputStream out = Files.newOutputStream(name)) {
                    content.writeTo(out);
                }
            }
        } catch (IOException failure) {
            String reason = failure instanceof NoSuchFileException
                    ? "its directory does not exist"
                    : failure instanceof AccessDeniedException ? "access is denied" : failure.getMessage();
            throw new TidegraphException("Cannot write " + name + ": " + reason, failure);
        }
    }

    private static void replace(Path file, Content content) throws IOException {
        Path partial = file.resolveSibling(file.getFileName() + "." + UUID.randomUUID() + ".partial");
        partial.toFile().deleteOnExit();
        try {
            try (FileChannel channel =
                    FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                content.writeTo(Channels.newOutputStream(channel));
                channel.force(false);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }
}
