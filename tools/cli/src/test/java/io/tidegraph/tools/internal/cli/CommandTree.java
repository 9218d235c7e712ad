package io.tidegraph.tools.internal.cli;

import io.tidegraph.tools.internal.command.Console;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The commands as picocli knows them, for tests that run none. */
final class CommandTree {
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

    private CommandTree() {}

    /** All that the help lists, each before its subcommands. */
    static Stream<CommandSpec> visible() {
        return from(commandLine().getCommandSpec());
    }

    /** The command that a line would run. Throws if its options are wrong. */
    static CommandSpec parse(String line) {
        String[] arguments = arguments(line).toArray(String[]::new);
        List<CommandLine> path = commandLine(arguments).parseArgs(arguments).asCommandLineList();
        return path.get(path.size() - 1).getCommandSpec();
    }

    /** The words of a command line after the first, as a shell splits them. */
    static List<String> arguments(String line) {
        return WORD.matcher(line)
                .results()
                .skip(1)
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .toList();
    }

    private static Stream<CommandSpec> from(CommandSpec command) {
        Stream<CommandSpec> below = command.subcommands().values().stream()
                .map(CommandLine::getCommandSpec)
                .filter(each -> !each.usageMessage().hidden())
                .flatMap(CommandTree::from);
        return Stream.concat(Stream.of(command), below);
    }

    private static CommandLine commandLine(String... arguments) {
        OutputStream nowhere = OutputStream.nullOutputStream();
        return Main.commandLine(Console.of(InputStream.nullInputStream(), nowhere, nowhere, false), arguments);
    }
}
