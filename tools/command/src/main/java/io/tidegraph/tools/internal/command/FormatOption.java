package io.tidegraph.tools.internal.command;

import io.tidegraph.tools.internal.output.OutputFormat;
import picocli.CommandLine.Option;

public final class FormatOption {
    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), csv, json or jsonl.")
    public OutputFormat format = OutputFormat.TABLE;
}
