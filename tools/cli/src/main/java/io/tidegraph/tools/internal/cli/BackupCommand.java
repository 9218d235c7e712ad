package io.tidegraph.tools.internal.cli;

import static java.util.Objects.requireNonNull;

import io.tidegraph.Graph;
import io.tidegraph.OpenMode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description = "Writes a verified copy, which is itself a store.",
        footer = "%nExample: tidegraph backup --db bank.db monday.db")
final class BackupCommand extends Subcommand {
    @Mixin
    private final StoreOption store = new StoreOption();

    @Mixin
    private final FormatOption output = new FormatOption();

    @Parameters(paramLabel = "TARGET", description = "An empty or missing directory.")
    private @Nullable Path target;

    @Override
    public Integer call() throws IOException {
        Map<String, Object> report = new LinkedHashMap<>();
        try (Graph graph = store.open(OpenMode.READ_ONLY)) {
            report.put("version", graph.backup(requireNonNull(target)));
            report.put("bytes", StatsCommand.bytesOnDisk(target));
        }
        output.format.report(console().out(), report);
        return Main.DONE;
    }
}
