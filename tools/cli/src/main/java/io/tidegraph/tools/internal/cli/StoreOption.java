package io.tidegraph.tools.internal.cli;

import io.tidegraph.Graph;
import io.tidegraph.OpenMode;
import picocli.CommandLine.Mixin;

/** The store that a command opens. */
final class StoreOption extends DirectoryOption {

    @Mixin
    private final CacheOption cache = new CacheOption();

    Graph open(OpenMode mode) {
        return cache.open(directory(), mode);
    }
}
