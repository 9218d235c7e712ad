package io.tidegraph.tools.internal.finbench;

import io.tidegraph.bench.internal.acid.AcidTest;
import io.tidegraph.bench.internal.acid.Subject;
import io.tidegraph.bench.internal.finbench.ScratchFolder;
import io.tidegraph.tools.internal.command.Converters;
import io.tidegraph.tools.internal.command.EngineOption;
import io.tidegraph.tools.internal.command.ExitStatus;
import io.tidegraph.tools.internal.command.FormatOption;
import io.tidegraph.tools.internal.command.ProgressDisplay;
import io.tidegraph.tools.internal.command.Subcommand;
import io.tidegraph.tools.internal.output.RowWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "acid",
        description = "Runs LDBC's ACID tests on temporary stores, and fails if any does.",
        footer = "%nExample: tidegraph finbench acid --engine rocksdb")
final class FinBenchAcidCommand extends Subcommand {
    @Mixin
    private final EngineOption engine = new EngineOption();

    @Mixin
    private final FormatOption output = new FormatOption();

    @Option(
            names = "--pause",
            paramLabel = "DURATION",
            converter = Converters.Span.class,
            description = "The pause within a transaction; LDBC's 250ms by default.")
    Duration pause = AcidTest.PAUSE;

    @Option(
            names = "--work",
            paramLabel = "DIR",
            description = "Where the stores lie. The temporary folder by default.")
    Path parent = Path.of(System.getProperty("java.io.tmpdir"));

    @Override
    public Integer call() throws IOException {
        if (pause.isZero()) {
            throw wrongUsage("--pause must be at least 1ms");
        }
        List<AcidTest> failed = new ArrayList<>();
        try (RowWriter rows = output.format.rows(console().out(), List.of("test", "promise", "passed", "detail"));
                ScratchFolder scratch = ScratchFolder.in(parent, "tidegraph-acid-");
                ProgressDisplay display = new ProgressDisplay(console())) {
            int done = 0;
            for (AcidTest test : AcidTest.values()) {
                display.show("Testing", done++, AcidTest.values().length);
                AcidTest.Result result =
                        test.run(Subject.on(engine.engine), scratch.path().resolve(test.name()), pause);
                rows.write(List.of(test.name(), test.promise(), result.passed(), result.detail()));
                if (!result.passed()) {
                    failed.add(test);
                }
            }
        }
        if (!failed.isEmpty()) {
            console().say("tidegraph: these tests failed: " + failed);
        }
        return failed.isEmpty() ? ExitStatus.DONE : ExitStatus.FAILED;
    }
}
