package io.tidegraph.tools.internal.command;

import io.tidegraph.Engine;
import picocli.CommandLine.Option;

public final class EngineOption {
    @Option(
            names = "--engine",
            paramLabel = "ENGINE",
            description = "The new store's engine: lmdb (the default) or rocksdb.")
    public Engine engine = Engine.LMDB;
}
