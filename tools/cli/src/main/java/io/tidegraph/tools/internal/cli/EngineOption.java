package io.tidegraph.tools.internal.cli;

import io.tidegraph.Engine;
import picocli.CommandLine.Option;

final class EngineOption {
    @Option(
            names = "--engine",
            paramLabel = "ENGINE",
            description = "The new store's engine: lmdb (the default) or rocksdb.")
    Engine engine = Engine.LMDB;
}
