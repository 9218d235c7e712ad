package io.tidegraph.bench.internal.finbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A new folder that is deleted, with its contents, when it is closed. */
public record ScratchFolder(Path path) implements AutoCloseable {
    public static ScratchFolder in(Path parent, String prefix) {
        try {
            return new ScratchFolder(Files.createTempDirectory(parent, prefix));
        } catch (IOException failure) {
            throw WorkloadException.cannot("create a folder in", parent, failure);
        }
    }

    /** Creates a folder, or accepts an empty one, so that nothing is ever overwritten. */
    public static void requireEmpty(Path folder) {
        try (Stream<Path> entries = Files.list(Files.createDirectories(folder))) {
            if (entries.findAny().isPresent()) {
                throw new WorkloadException(folder + " is not empty; name a new folder");
            }
        } catch (IOException failure) {
            throw WorkloadException.cannot("create the folder", folder, failure);
        }
    }

    @Override
    public void close() {
        try (Stream<Path> paths = Files.walk(path)) {
            for (Path entry : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(entry);
            }
        } catch (IOException failure) {
            throw WorkloadException.cannot("delete", path, failure);
        }
    }
}
