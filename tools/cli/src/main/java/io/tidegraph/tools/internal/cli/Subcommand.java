package io.tidegraph.tools.internal.cli;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command can reach. Its result is the exit status. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    /** The command at the top of the tree, which has the process's {@code main} method. */
    interface Root {
        Console console();
    }

    final Root root() {
        return (Root) spec().root().userObject();
    }

    final CommandSpec spec() {
        return requireNonNull(spec);
    }

    final Console console() {
        return root().console();
    }

    /** An error that ends the command with the exit status for wrong usage. */
    final CommandLine.ParameterException wrongUsage(String message) {
        return new CommandLine.ParameterException(spec().commandLine(), message);
    }

    /** Runs a step in which an {@link IllegalArgumentException} means that the options are wrong. */
    final <T> T usage(Supplier<T> step) {
        try {
            return step.get();
        } catch (IllegalArgumentException wrong) {
            throw wrongUsage(String.valueOf(wrong.getMessage()));
        }
    }
}
