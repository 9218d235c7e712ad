package io.tidegraph.tools.internal.cli;

import static java.util.Objects.requireNonNull;

import io.tidegraph.Graph;
import io.tidegraph.OpenMode;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The store that a command works on. */
final class StoreOption {
    @Option(names = "--db", required = true, paramLabel = "DIR", description = "The store's directory.")
    private @Nullable Path directory;

    @Mixin
    private final CacheOption cache = new CacheOption();

    Path directory() {
        return requireNonNull(directory);
    }

    Graph open(OpenMode mode) {
        return cache.open(directory(), mode);
    }
}
