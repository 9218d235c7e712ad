package io.tidegraph.tools.internal.finbench;

import picocli.CommandLine.Command;

@Command(
        description = "Runs the LDBC FinBench workload.",
        footer = "%nExample: tidegraph finbench generate --scale 0.1 sf0.1",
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
public final class FinBenchCommand {}
