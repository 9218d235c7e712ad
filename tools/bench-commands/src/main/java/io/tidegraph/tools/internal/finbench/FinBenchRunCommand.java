package io.tidegraph.tools.internal.finbench;

import static java.util.Objects.requireNonNull;

import io.tidegraph.Graph;
import io.tidegraph.OpenMode;
import io.tidegraph.bench.internal.finbench.CaseRunner;
import io.tidegraph.bench.internal.finbench.Via;
import io.tidegraph.tools.internal.command.ExitStatus;
import io.tidegraph.tools.internal.command.StoreOption;
import io.tidegraph.tools.internal.command.Subcommand;
import io.tidegraph.tools.internal.output.OutputFormat;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = "Runs a file of operations, and prints one JSON line for each; a write's once it is durable.",
        footer = "%nExample: tidegraph finbench run --db bank.db cases.jsonl")
final class FinBenchRunCommand extends Subcommand {
    @Mixin
    private final StoreOption store = new StoreOption();

    @Mixin
    private final GuaranteesOption guarantees = new GuaranteesOption();

    @Option(
            names = "--via",
            paramLabel = "WAY",
            description = "How operations reach the store: ${COMPLETION-CANDIDATES}.")
    Via via = Via.API;

    @Option(
            names = "--format",
            hidden = true,
            description = "Accepted like everywhere; the output is always JSON lines.")
    OutputFormat format = OutputFormat.JSONL;

    @Parameters(paramLabel = "FILE", description = "One JSON object with op and params per line; - is standard input.")
    private @Nullable String file;

    @Override
    public Integer call() {
        try (Graph graph = store.open(OpenMode.EXISTING)) {
            if ("-".equals(file)) {
                CaseRunner.run(
                        graph, console().in(), "standard input", console().bytes(), via, guarantees.chosen());
            } else {
                CaseRunner.run(graph, Path.of(requireNonNull(file)), console().bytes(), via, guarantees.chosen());
            }
        }
        return ExitStatus.DONE;
    }
}
