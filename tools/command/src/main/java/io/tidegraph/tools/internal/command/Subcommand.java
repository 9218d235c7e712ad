package io.tidegraph.tools.internal.command;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command can reach. Its result is the exit status. */
public abstract class Subcommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    /** The command at the top of the tree, which has the process's {@code main} method. */
    public interface Root {
        Console console();
    }

    public final Root root() {
        return (Root) spec().root().userObject();
    }

    public final CommandSpec spec() {
        return requireNonNull(spec);
    }

    public final Console console() {
        return root().console();
    }

    /** An error that ends the command with the exit status for wrong usage. */
    public final CommandLine.ParameterException wrongUsage(String message) {
        return new CommandLine.ParameterException(spec().commandLine(), message);
    }

    /** Runs a step in which an {@link IllegalArgumentException} means that the options are wrong. */
    public final <T> T usage(Supplier<T> step) {
        try {
            return step.get();
        } catch (IllegalArgumentException wrong) {
            throw wrongUsage(String.valueOf(wrong.getMessage()));
        }
    }
}
