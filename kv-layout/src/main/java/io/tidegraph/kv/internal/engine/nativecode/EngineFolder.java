package io.tidegraph.kv.internal.engine.nativecode;

import io.tidegraph.StorageException;
import io.tidegraph.kv.internal.engine.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * An engine's folder, under a name that survives the way into native code. RocksDB's binding garbles characters such
 * as emoji, and LMDB's encodes names as file contents are encoded, which need not be how file names are.
 */
public final class EngineFolder implements AutoCloseable {
    private static final Path DESCRIPTORS = Path.of("/proc/self/fd");

    /** The name for Java's own file operations and for messages. */
    public final Path path;

    private final @Nullable OpenFolder alias;

    private final @Nullable Path standIn;

    public EngineFolder(Path path) {
        this.path = path;
        standIn = null;
        boolean ascii = path.toAbsolutePath().toString().chars().allMatch(character -> character < 128);
        try {
            alias = ascii || !Files.isDirectory(DESCRIPTORS) ? null : OpenFolder.open(path);
        } catch (IOException e) {
            throw new StorageException("Cannot open " + path + ": " + e.getMessage(), e);
        }
    }

    private EngineFolder(Path path, Path standIn) {
        this.path = path;
        this.standIn = standIn;
        alias = null;
    }

    /** Gives the engine an empty, temporary folder in place of the real one. Closing deletes it. */
    public static EngineFolder standingInFor(Path path) throws IOException {
        return new EngineFolder(path, Files.createTempDirectory("tidegraph"));
    }

    /** The name to give to the engine. */
    public Path nativePath() {
        if (standIn != null) {
            return standIn;
        }
        return alias == null ? path : alias.asciiPath();
    }

    /** An engine's message, with the folder named as the user knows it. */
    public String explain(Exception failure) {
        return String.valueOf(failure.getMessage()).replace(nativePath() + "/", path + "/");
    }

    @Override
    public void close() {
        if (alias != null) {
            alias.close();
        }
        if (standIn != null) {
            Disk.tryDeleteTree(standIn);
        }
    }
}
