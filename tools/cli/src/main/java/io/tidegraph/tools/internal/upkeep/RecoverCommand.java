package io.tidegraph.tools.internal.upkeep;

import io.tidegraph.Graph;
import io.tidegraph.Recovery;
import io.tidegraph.tools.internal.command.DirectoryOption;
import io.tidegraph.tools.internal.command.ExitStatus;
import io.tidegraph.tools.internal.command.FormatOption;
import io.tidegraph.tools.internal.command.Subcommand;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = "Takes a store whose last writes are torn or lost back to its last whole commit, and says what"
                + " that drops. The damaged files are kept.",
        footer = "%nExample: tidegraph recover --db bank.db")
public final class RecoverCommand extends Subcommand {
    @Mixin
    private final DirectoryOption store = new DirectoryOption();

    @Mixin
    private final FormatOption output = new FormatOption();

    @Override
    public Integer call() throws IOException {
        Recovery recovery = Graph.recover(store.directory());
        Map<String, Object> report = new LinkedHashMap<>();
        report.put("recovered", recovery.damage().isPresent());
        report.put("version", recovery.version());
        report.put("droppedCommits", recovery.droppedCommits());
        recovery.damagedFiles().ifPresent(folder -> report.put("damagedFiles", folder.toString()));
        output.format.report(console().out(), report);
        console()
                .say(
                        recovery.damage()
                                .map(damage -> damage + ". " + dropped(recovery))
                                .orElse(
                                        "The store opens as it is, so nothing was changed. 'tidegraph check' reads all of it."));
        return ExitStatus.DONE;
    }

    private static String dropped(Recovery recovery) {
        long first = recovery.version() + 1;
        long last = recovery.version() + recovery.droppedCommits();
        if (last < first) {
            return "Dropped the damaged write after version " + recovery.version()
                    + ". Nothing says that it was ever acknowledged.";
        }
        return "Dropped " + (last == first ? "version " + first : "versions " + first + " to " + last)
                + ". What was committed after version " + recovery.version() + " must be sent again.";
    }
}
