package io.tidegraph.tools.internal.finbench;

import io.tidegraph.bench.internal.demo.Demo;
import io.tidegraph.tools.internal.command.EngineOption;
import io.tidegraph.tools.internal.command.ExitStatus;
import io.tidegraph.tools.internal.command.FormatOption;
import io.tidegraph.tools.internal.command.ProgressDisplay;
import io.tidegraph.tools.internal.command.Subcommand;
import io.tidegraph.tools.internal.output.OutputFormat;
import io.tidegraph.tools.internal.output.RowWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Imports a FinBench dataset, applies its writes, and times its reads.",
        footer = "%nExample: tidegraph demo")
public final class DemoCommand extends Subcommand {
    private static final List<String> COLUMNS = List.of("read", "requests", "rows", "firstMicros", "warmMicros");

    @Mixin
    private final EngineOption engine = new EngineOption();

    @Mixin
    private final FormatOption output = new FormatOption();

    @Option(
            names = "--db",
            paramLabel = "DIR",
            description = "Where to leave the store. A new temporary folder by default.")
    private @Nullable Path directory;

    @Parameters(
            arity = "0..1",
            paramLabel = "DATASET",
            description = "A FinBench dataset. A small generated one by default.")
    private @Nullable Path given;

    @Override
    public Integer call() throws IOException {
        Path scratch = Files.createTempDirectory("tidegraph-demo-");
        Path store = directory != null ? directory : scratch.resolve("demo.db");
        Path dataset = given != null ? given : scratch.resolve("dataset");
        Demo.Report report;
        try (ProgressDisplay display = new ProgressDisplay(console())) {
            if (given == null) {
                Demo.generateDataset(dataset);
                console().say("Generated a small dataset in " + dataset);
            }
            report = Demo.run(dataset, store, engine.engine, display::show);
        } finally {
            // Succeeds only if nothing was put there.
            scratch.toFile().delete();
        }
        print(report, store);
        return ExitStatus.DONE;
    }

    private void print(Demo.Report report, Path store) throws IOException {
        Demo.Imported imported = report.imported();
        String summary = String.format(
                Locale.ROOT,
                "Imported %,d vertices and %,d edges in %s s.%n",
                imported.vertices(),
                imported.edges(),
                seconds(imported.elapsed()));
        if (imported.skippedEdges() > 0) {
            summary += String.format(Locale.ROOT, "Skipped %,d edges with a missing end.%n", imported.skippedEdges());
        }
        summary += report.updates()
                .map(updates -> String.format(
                        Locale.ROOT,
                        "Applied %,d updates durably in %s s: %,d committed, %,d rejected, %,d skipped, %,d blocked.%n",
                        updates.applied(),
                        seconds(updates.elapsed()),
                        updates.committed(),
                        updates.rejected(),
                        updates.skipped(),
                        updates.blocked()))
                .orElse("");
        remark(summary + "\nMean time per read on one thread, first and then warm:\n");
        try (RowWriter rows = output.format.rows(console().out(), COLUMNS)) {
            for (Demo.ReadTiming read : report.reads()) {
                rows.write(List.of(
                        read.read(),
                        read.requests(),
                        read.rows(),
                        tenths(read.firstMicros()),
                        tenths(read.warmMicros())));
            }
        }
        String db = " --db '" + store.toString().replace("'", "'\\''") + "'";
        remark("\nThe store is kept. Try next:\n  tidegraph stats" + db + "\n  tidegraph check" + db
                + "\n  tidegraph --help");
    }

    /** Explanations are printed beside a table, but kept out of CSV and JSON, which programs read. */
    private void remark(String text) throws IOException {
        if (output.format == OutputFormat.TABLE) {
            console().out().append(text).append('\n').flush();
        } else {
            console().say(text);
        }
    }

    private static BigDecimal seconds(Duration elapsed) {
        return tenths(elapsed.toMillis() / 1000.0);
    }

    private static BigDecimal tenths(double value) {
        return BigDecimal.valueOf(value).setScale(1, RoundingMode.HALF_UP);
    }
}
