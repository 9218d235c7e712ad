package io.tidegraph.tools.internal.finbench;

import static java.util.Objects.requireNonNull;

import io.tidegraph.Graph;
import io.tidegraph.OpenMode;
import io.tidegraph.bench.internal.finbench.Recording;
import io.tidegraph.tools.internal.command.ExitStatus;
import io.tidegraph.tools.internal.command.FormatOption;
import io.tidegraph.tools.internal.command.StoreOption;
import io.tidegraph.tools.internal.command.Subcommand;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "validate",
        description = "Replays a recording, updates included, on a fresh import, and fails if any result differs.",
        footer = "%nExample: tidegraph finbench validate --db other.db recording.jsonl")
final class FinBenchValidateCommand extends Subcommand {
    private static final int MAX_SHOWN = 20;

    @Mixin
    private final StoreOption store = new StoreOption();

    @Mixin
    private final FormatOption output = new FormatOption();

    @Parameters(paramLabel = "FILE", description = "From 'finbench drive --record', or any case file with results.")
    private @Nullable Path file;

    private int shown;

    @Override
    public Integer call() throws IOException {
        Recording.Verdict verdict;
        try (Graph graph = store.open(OpenMode.EXISTING)) {
            verdict = Recording.validate(graph, requireNonNull(file), mismatch -> {
                if (shown < MAX_SHOWN) {
                    shown++;
                    console().say(mismatch);
                }
            });
        }
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("operations", verdict.operations());
        row.put("mismatches", verdict.mismatches());
        output.format.report(console().out(), row);
        return verdict.mismatches() == 0 ? ExitStatus.DONE : ExitStatus.FAILED;
    }
}
