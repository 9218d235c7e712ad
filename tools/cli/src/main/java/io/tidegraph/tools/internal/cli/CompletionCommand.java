package io.tidegraph.tools.internal.cli;

import io.tidegraph.tools.internal.command.ExitStatus;
import io.tidegraph.tools.internal.command.Subcommand;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

@Command(
        description = "Prints a script that makes bash or zsh complete commands, options and their values.",
        footer = "%nExample: source <(tidegraph completion)")
final class CompletionCommand extends Subcommand {
    private final Supplier<CommandLine> allCommands;

    CompletionCommand(Supplier<CommandLine> allCommands) {
        this.allCommands = allCommands;
    }

    @Override
    public Integer call() throws IOException {
        CommandLine all = allCommands.get();
        offerLowerCase(all.getCommandSpec());
        console().out().append(AutoComplete.bash(all.getCommandName(), all)).flush();
        return ExitStatus.DONE;
    }

    /** Picocli would offer an enum's constants as Java spells them. */
    private static void offerLowerCase(CommandSpec command) {
        for (OptionSpec option : List.copyOf(command.options())) {
            Object[] constants = option.auxiliaryTypes()[0].getEnumConstants();
            if (constants != null && !option.typeInfo().isMap()) {
                List<String> words = Stream.of(constants)
                        .map(constant -> constant.toString().toLowerCase(Locale.ROOT))
                        .toList();
                command.remove(option);
                command.addOption(option.toBuilder().completionCandidates(words).build());
            }
        }
        command.subcommands().values().forEach(each -> offerLowerCase(each.getCommandSpec()));
    }
}
