package io.tidegraph.tools.internal.cli;

import static java.util.Objects.requireNonNull;

import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.OpenMode;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The store that a command works on. */
final class StoreOption {
    @Option(names = "--db", required = true, paramLabel = "DIR", description = "The store's directory.")
    private @Nullable Path directory;

    @Option(
            names = "--cache",
            paramLabel = "SIZE",
            converter = Converters.Size.class,
            description = "Memory for caches, such as 512m; 0 turns them off. A quarter of the heap by default.")
    private @Nullable Long cacheBytes;

    Path directory() {
        return requireNonNull(directory);
    }

    Graph open(OpenMode mode) {
        GraphOptions options = GraphOptions.defaults().withMode(mode);
        return Graph.open(directory(), cacheBytes == null ? options : options.withCacheBytes(cacheBytes));
    }
}
