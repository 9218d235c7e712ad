package io.tidegraph.tools.internal.upkeep;

import io.tidegraph.Graph;
import io.tidegraph.tools.internal.command.DirectoryOption;
import io.tidegraph.tools.internal.command.ExitStatus;
import io.tidegraph.tools.internal.command.FormatOption;
import io.tidegraph.tools.internal.command.Subcommand;
import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = "Rewrites a store, which gives free space back and leaves no trace of deleted values.",
        footer = "%nExample: tidegraph compact --db bank.db")
public final class CompactCommand extends Subcommand {
    @Mixin
    private final DirectoryOption store = new DirectoryOption();

    @Mixin
    private final FormatOption output = new FormatOption();

    @Override
    public Integer call() throws IOException {
        Map<String, Object> report = new LinkedHashMap<>();
        report.put("bytesBefore", Files.exists(store.directory()) ? DiskUsage.of(store.directory()) : 0);
        Graph.compact(store.directory());
        report.put("bytesAfter", DiskUsage.of(store.directory()));
        output.format.report(console().out(), report);
        return ExitStatus.DONE;
    }
}
