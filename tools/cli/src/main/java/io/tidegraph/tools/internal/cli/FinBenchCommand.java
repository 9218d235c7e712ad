package io.tidegraph.tools.internal.cli;

import picocli.CommandLine.Command;

@Command(
        description = "Runs the LDBC FinBench workload.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            FinBenchApplyCommand.class,
            FinBenchRunCommand.class,
            FinBenchGenerateCommand.class,
            FinBenchCurateCommand.class,
            FinBenchDriveCommand.class,
            FinBenchValidateCommand.class,
            FinBenchAcidCommand.class
        })
final class FinBenchCommand {}
