package io.tidegraph.tools.internal.finbench;

import static java.util.Objects.requireNonNull;

import io.tidegraph.Graph;
import io.tidegraph.OpenMode;
import io.tidegraph.bench.internal.finbench.StreamApplier;
import io.tidegraph.tools.internal.command.ExitStatus;
import io.tidegraph.tools.internal.command.FormatOption;
import io.tidegraph.tools.internal.command.ProgressDisplay;
import io.tidegraph.tools.internal.command.StoreOption;
import io.tidegraph.tools.internal.command.Subcommand;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "apply",
        description = "Applies a dataset's updates in order. If interrupted, run it again: nothing is applied twice.",
        footer = "%nExample: tidegraph finbench apply --db bank.db sf1")
final class FinBenchApplyCommand extends Subcommand {
    @Mixin
    private final StoreOption store = new StoreOption();

    @Mixin
    private final GuaranteesOption guarantees = new GuaranteesOption();

    @Mixin
    private final FormatOption output = new FormatOption();

    @Parameters(paramLabel = "DATASET", description = "A FinBench dataset with an incremental folder.")
    private @Nullable Path dataset;

    @Override
    public Integer call() throws IOException {
        StreamApplier.Report report;
        try (Graph graph = store.open(OpenMode.EXISTING);
                ProgressDisplay display = new ProgressDisplay(console())) {
            report = StreamApplier.apply(graph, requireNonNull(dataset), guarantees.chosen(), display::show);
        }
        if (report.appliedEarlier() > 0) {
            console().say("The first " + report.appliedEarlier() + " updates were applied earlier, and were left out.");
        } else if (report.otherStreams() > 0) {
            console().say("Other update files were applied to this store earlier.");
        }
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("committed", report.committed());
        row.put("rejected", report.rejected());
        row.put("skipped", report.skipped());
        row.put("blocked", report.blocked());
        row.put("appliedEarlier", report.appliedEarlier());
        row.put("seconds", BigDecimal.valueOf(report.elapsed().toMillis(), 3));
        output.format.report(console().out(), row);
        return ExitStatus.DONE;
    }
}
