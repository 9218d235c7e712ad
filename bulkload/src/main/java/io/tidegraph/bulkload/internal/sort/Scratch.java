package io.tidegraph.bulkload.internal.sort;

import io.tidegraph.StorageException;
import io.tidegraph.bulkload.internal.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A folder for files that die with the import. It is created when the first one is needed. */
public final class Scratch implements AutoCloseable {
    private final Supplier<Path> maker;
    private final List<SpillFile> spills = new ArrayList<>();
    private final List<Path> files = new ArrayList<>();
    private @Nullable Path folder;

    /** Takes what makes the folder, which is removed again on closing. */
    public Scratch(Supplier<Path> maker) {
        this.maker = maker;
    }

    /** A folder in the system's temporary space. */
    public static Scratch temporary() {
        return within(Path.of(System.getProperty("java.io.tmpdir")));
    }

    /** A folder of its own in {@code parent}, which only its owner can read. */
    public static Scratch within(Path parent) {
        return new Scratch(() -> {
            try {
                return Files.createTempDirectory(parent, "tidegraph-scratch-");
            } catch (IOException e) {
                throw failure(parent, e);
            }
        });
    }

    /** The path for a new file. */
    public Path newFile() {
        folder = folder == null ? maker.get() : folder;
        Path file = folder.resolve("spill-" + files.size());
        files.add(file);
        return file;
    }

    SpillFile newSpill() {
        SpillFile spill = new SpillFile(newFile());
        spills.add(spill);
        return spill;
    }

    public static StorageException failure(Path path, IOException cause) {
        return new StorageException("Cannot use the scratch space " + path + ": " + Words.reason(cause), cause);
    }

    @Override
    public void close() {
        spills.forEach(SpillFile::delete);
        if (folder != null) {
            files.forEach(Scratch::delete);
            delete(folder);
        }
    }

    static void delete(Path path) {
        try {
            Files.deleteIfExists(path);
        } catch (IOException e) {
            throw failure(path, e);
        }
    }
}
