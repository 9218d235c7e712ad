package io.tidegraph.tools.internal.bench;

import static java.util.Objects.requireNonNull;

import io.tidegraph.bench.internal.results.Comparison;
import io.tidegraph.bench.internal.results.Results;
import io.tidegraph.tools.internal.command.ExitStatus;
import io.tidegraph.tools.internal.command.FormatOption;
import io.tidegraph.tools.internal.command.Subcommand;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description = "Sets two results side by side. A gain above 1 means that the second is better.",
        footer = "%nExample: tidegraph bench compare before/results.json after/results.json")
final class BenchCompareCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "BEFORE", description = "A results.json, or its folder.")
    private @Nullable Path before;

    @Parameters(index = "1", paramLabel = "AFTER", description = "Another.")
    private @Nullable Path after;

    @Mixin
    private final FormatOption output = new FormatOption();

    @Override
    public Integer call() throws IOException {
        Results first = Results.read(requireNonNull(before));
        Results second = Results.read(requireNonNull(after));
        Comparison.warnings(first, second).forEach(console()::say);
        BenchCommand.print(Comparison.of(first, second), output.format, console());
        return ExitStatus.DONE;
    }
}
