package io.tidegraph.tools.internal.bench;

import io.tidegraph.bench.internal.worker.Worker;
import io.tidegraph.tools.internal.command.ExitStatus;
import io.tidegraph.tools.internal.command.Subcommand;
import java.io.IOException;
import picocli.CommandLine.Command;

/** Lets {@code bench} start Tidegraph's workers through the launcher, with the options that any command gets. */
@Command(name = "worker", hidden = true, description = "Serves a running benchmark on standard input and output.")
final class BenchWorkerCommand extends Subcommand {
    @Override
    public Integer call() throws IOException, ClassNotFoundException {
        Worker.main(new String[0]);
        return ExitStatus.DONE;
    }
}
