package io.tidegraph.tools.internal.command;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The store of a command that does not itself open it, and so has no cache to size. */
public class DirectoryOption {
    @Option(names = "--db", required = true, paramLabel = "DIR", description = "The store's directory.")
    private @Nullable Path directory;

    public final Path directory() {
        return requireNonNull(directory);
    }
}
