package io.tidegraph.tools.internal.finbench;

import static java.util.Objects.requireNonNull;

import io.tidegraph.bench.internal.generator.Generator;
import io.tidegraph.bench.internal.generator.Period;
import io.tidegraph.bench.internal.generator.PowerLaw;
import io.tidegraph.bench.internal.generator.Recipe;
import io.tidegraph.tools.internal.command.ExitStatus;
import io.tidegraph.tools.internal.command.FormatOption;
import io.tidegraph.tools.internal.command.ProgressDisplay;
import io.tidegraph.tools.internal.command.Subcommand;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "generate",
        description = "Writes a synthetic dataset in LDBC's layout. The same options give the same bytes.",
        showDefaultValues = true,
        sortOptions = false,
        footer = "%nExample: tidegraph finbench generate --scale 1 sf1")
final class FinBenchGenerateCommand extends Subcommand {
    private static final Recipe.Shape PAPER = Recipe.Shape.ofPaper(1);

    @Option(
            names = "--scale",
            required = true,
            paramLabel = "SF",
            description = "The scale factor, from 0.01 to 100. SF1 has about a million edges.")
    double scale;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of all random choices.")
    long seed = 1;

    @Option(names = "--first-day", paramLabel = "DATE", description = "The day on which the period starts.")
    LocalDate firstDay = Period.FIRST_DAY;

    @Option(names = "--days", paramLabel = "N", description = "The period's length.")
    int days = Period.DAYS;

    @Option(names = "--split", paramLabel = "SHARE", description = "The share of the period that is in the snapshot.")
    double split = Period.SNAPSHOT_SHARE;

    @Option(names = "--degree-exponent", paramLabel = "A", description = "The power law of transfers per account.")
    double degreeExponent = PAPER.degree().exponent();

    @Option(names = "--degree-cap", paramLabel = "N", description = "A hub's degree. By default it follows the scale.")
    private @Nullable Integer degreeCap;

    @Option(names = "--hubs", paramLabel = "N", description = "How many accounts reach the cap.")
    int hubs = PAPER.hubs();

    @Option(names = "--multiplicity-exponent", paramLabel = "A", description = "The power law of transfers per pair.")
    double multiplicityExponent = PAPER.multiplicity().exponent();

    @Option(names = "--multiplicity-cap", paramLabel = "N", description = "That law's cap.")
    int multiplicityCap = PAPER.multiplicity().cap();

    @Option(names = "--delete-chance", paramLabel = "P", description = "For an account with one incoming transfer.")
    double deleteChance = PAPER.deleteChance();

    @Option(names = "--no-rhythm", description = "Spread transfers evenly over the day, as LDBC's generator does.")
    boolean noRhythm;

    @Option(names = "--first-id", paramLabel = "N", description = "Where ids start; raise it for a dataset to append.")
    long firstId = 1;

    @Option(names = "--no-parameters", description = "Leave out params/, which takes a temporary import.")
    boolean noParameters;

    @Option(names = "--threads", paramLabel = "N", description = "How many threads write rows.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    private final FormatOption output = new FormatOption();

    @Parameters(paramLabel = "TARGET", description = "A folder that is empty or missing.")
    private @Nullable Path target;

    @Override
    public Integer call() throws IOException {
        Recipe recipe = usage(this::recipe);
        long began = System.nanoTime();
        try (ProgressDisplay display = new ProgressDisplay(console())) {
            Generator.generate(requireNonNull(target), recipe, threads, !noParameters, display::show);
        }
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("dataset", target.toString());
        row.put("seconds", BigDecimal.valueOf((System.nanoTime() - began) / 1_000_000, 3));
        output.format.report(console().out(), row);
        return ExitStatus.DONE;
    }

    private Recipe recipe() {
        int cap = degreeCap != null
                ? degreeCap
                : Recipe.Shape.ofPaper(scale).degree().cap();
        Recipe.Shape shape = new Recipe.Shape(
                new PowerLaw(degreeExponent, cap),
                hubs,
                new PowerLaw(multiplicityExponent, multiplicityCap),
                deleteChance,
                !noRhythm);
        return new Recipe(scale, seed, firstId, Period.of(firstDay, days, split), shape);
    }
}
