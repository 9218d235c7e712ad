package io.tidegraph.tools.internal.cli;

import static java.util.Objects.requireNonNull;

import io.tidegraph.bulkload.ImportReport;
import io.tidegraph.bulkload.ImportSource;
import io.tidegraph.bulkload.Importer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Builds a store from files.", footer = "%nExample: tidegraph import --db bank.db sf1")
final class ImportCommand extends Subcommand {
    @Mixin
    private final StoreOption store = new StoreOption();

    @Mixin
    private final EngineOption engine = new EngineOption();

    @Mixin
    private final FormatOption output = new FormatOption();

    @Parameters(paramLabel = "SOURCE", description = "A FinBench dataset, or its snapshot folder.")
    private @Nullable Path source;

    @Override
    public Integer call() throws IOException {
        ImportReport report;
        try (ProgressDisplay display = new ProgressDisplay(console())) {
            report = Importer.create()
                    .engine(engine.engine)
                    .progress(progress -> display.show(progress.phase(), progress.done(), progress.total()))
                    .load(ImportSource.folder(requireNonNull(source)), store.directory());
        }
        if (report.skipped() > 0) {
            console().say("Skipped " + report.skipped() + " edges with an end that is not in the snapshot.");
        }
        new Counts(report.vertices(), report.edges())
                .print(console(), output.format, Map.of("skipped", report.skipped()));
        return Main.DONE;
    }
}
