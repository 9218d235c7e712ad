package io.tidegraph.tools.internal.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tidegraph.BudgetExceededException;
import io.tidegraph.OpenMode;
import io.tidegraph.tools.internal.command.ExitStatus;
import io.tidegraph.tools.internal.command.FormatOption;
import io.tidegraph.tools.internal.command.Subcommand;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Runs statements as you type them. Type :help for its commands.",
        footer = "%nExample: tidegraph shell --db bank.db")
public final class ShellCommand extends Subcommand {
    @Mixin
    private final SourceOption store = new SourceOption();

    @Mixin
    private final FormatOption output = new FormatOption();

    @Mixin
    private final BudgetOptions limits = BudgetOptions.ofStatement();

    @Option(names = "--read-only", description = "Share the store with other readers, and refuse writes.")
    private boolean readOnly;

    @Option(
            names = "--history",
            paramLabel = "FILE",
            description = "Where typed statements are kept. .tidegraph_history in your home by default.")
    private Path history = Path.of(System.getProperty("user.home"), ".tidegraph_history");

    @Override
    public Integer call() throws IOException {
        OpenMode mode = readOnly ? OpenMode.READ_ONLY : OpenMode.CREATE_IF_MISSING;
        try (StatementSession session = store.session(() -> store.open(mode), limits.budget(), readOnly)) {
            Shell shell = new Shell(session, output.format, console().out(), console()::say);
            boolean typed = console().in().equals(System.in) && Prompt.runOnTerminal(shell, session, history);
            if (!typed) {
                shell.runScript(
                        new BufferedReader(new InputStreamReader(console().in(), UTF_8)));
            }
            if (session.inTransaction()) {
                console().say("The open transaction is rolled back.");
                return typed ? ExitStatus.DONE : ExitStatus.FAILED;
            }
        } catch (BudgetExceededException failure) {
            throw store.explain(failure);
        }
        return ExitStatus.DONE;
    }
}
