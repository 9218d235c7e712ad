package io.tidegraph.tools.internal.upkeep;

import static java.util.Objects.requireNonNull;

import io.tidegraph.Graph;
import io.tidegraph.OpenMode;
import io.tidegraph.tools.internal.client.Client;
import io.tidegraph.tools.internal.command.ExitStatus;
import io.tidegraph.tools.internal.command.FormatOption;
import io.tidegraph.tools.internal.command.Subcommand;
import io.tidegraph.tools.internal.query.SourceOption;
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
public final class BackupCommand extends Subcommand {
    @Mixin
    private final SourceOption store = new SourceOption();

    @Mixin
    private final FormatOption output = new FormatOption();

    @Parameters(paramLabel = "TARGET", description = "An empty or missing directory.")
    private @Nullable Path target;

    @Override
    public Integer call() throws IOException {
        Map<String, Object> report = new LinkedHashMap<>();
        report.put("version", copy(requireNonNull(target)));
        report.put("bytes", DiskUsage.of(target));
        output.format.report(console().out(), report);
        return ExitStatus.DONE;
    }

    private long copy(Path into) {
        if (store.isRemote()) {
            try (Client client = store.connect()) {
                return client.backup(into);
            }
        }
        try (Graph graph = store.open(OpenMode.READ_ONLY)) {
            return graph.backup(into);
        }
    }
}
