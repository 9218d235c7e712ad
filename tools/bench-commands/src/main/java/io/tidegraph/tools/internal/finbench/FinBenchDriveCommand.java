package io.tidegraph.tools.internal.finbench;

import static java.util.Objects.requireNonNull;

import io.tidegraph.Graph;
import io.tidegraph.OpenMode;
import io.tidegraph.bench.internal.drive.Driver;
import io.tidegraph.bench.internal.drive.Mix;
import io.tidegraph.bench.internal.drive.Pace;
import io.tidegraph.bulkload.ImportSource;
import io.tidegraph.tools.internal.command.ExitStatus;
import io.tidegraph.tools.internal.command.FormatOption;
import io.tidegraph.tools.internal.command.ProgressDisplay;
import io.tidegraph.tools.internal.command.StoreOption;
import io.tidegraph.tools.internal.command.Subcommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "drive",
        description = "Runs the timed workload, and fails unless 95%% of it ends within a second of its due time.",
        sortOptions = false,
        footer = "%nExample: tidegraph finbench drive --db bank.db --find-max sf1")
final class FinBenchDriveCommand extends Subcommand {
    @Mixin
    private final StoreOption store = new StoreOption();

    @Mixin
    private final DriveOptions options = new DriveOptions();

    @Option(names = "--find-max", description = "Search, from --rate on, for the highest throughput that passes.")
    boolean findMax;

    @Option(
            names = "--append",
            paramLabel = "SOURCE",
            description = "A dataset or a mapping file to append in bulk during the run.")
    private @Nullable Path append;

    @Option(
            names = "--record",
            paramLabel = "FILE",
            description = "Run one by one, untimed, and write a case file for 'finbench validate'.")
    private @Nullable Path recording;

    @Option(
            names = "--record-count",
            paramLabel = "N",
            description = "How many operations to record; 10000 by default.")
    long operations = 10_000;

    @Mixin
    private final FormatOption output = new FormatOption();

    @Parameters(paramLabel = "DATASET", description = "The dataset whose snapshot the store holds.")
    private @Nullable Path dataset;

    @Override
    public Integer call() throws IOException {
        if (Stream.of(findMax, append != null, recording != null)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw wrongUsage("--find-max, --append and --record exclude each other");
        }
        Path source = requireNonNull(dataset);
        Mix mix = usage(() -> options.mix(source));
        Pace pace = usage(() -> options.pace(findMax));
        try (Graph graph = store.open(OpenMode.EXISTING);
                ProgressDisplay display = new ProgressDisplay(console());
                Driver driver = new Driver(graph, source, mix, display::show)) {
            DrivePrinter printer = new DrivePrinter(console(), output.format, display);
            if (recording != null) {
                printer.recorded(driver.record(recording, operations), operations);
                return ExitStatus.DONE;
            }
            boolean passed = findMax
                    ? printer.search(driver.findMax(pace, printer::trial))
                    : printer.run(driver.run(pace, append == null ? null : sourceOf(append)));
            return passed ? ExitStatus.DONE : ExitStatus.FAILED;
        }
    }

    private static ImportSource sourceOf(Path path) {
        return Files.isRegularFile(path) ? ImportSource.mapping(path) : ImportSource.folder(path);
    }
}
