package io.tidegraph.tools.internal.cli;

import io.tidegraph.tools.internal.output.Format;
import picocli.CommandLine.Option;

final class FormatOption {
    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), csv, json or jsonl.")
    Format format = Format.TABLE;
}
