package io.tidegraph.bench.internal.generator;

import static java.util.Objects.requireNonNull;

import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.bench.internal.finbench.ReadParameters;
import io.tidegraph.bench.internal.finbench.WorkloadException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes a synthetic FinBench dataset: {@code snapshot/}, {@code incremental/} and {@code params/}. It simulates three
 * years as a series of updates; the early ones become the snapshot. One seed always gives the same bytes.
 */
public final class Generator {
    /** About 10,000 vertices and 100,000 edges. */
    public static final double DEMO_SCALE = 0.1;

    private static final double MIN_SCALE = 0.01;

    /** The updates are sorted in memory. */
    private static final double MAX_SCALE = 1;

    private static final int PERSONS_PER_SCALE = 10_000;
    private static final int PARAMETERS_PER_READ = 100;

    private Generator() {}

    /** Writes a dataset into a folder that is empty or missing. The scale is LDBC's scale factor. */
    public static void generate(Path target, double scale, long seed) {
        if (!(scale >= MIN_SCALE && scale <= MAX_SCALE)) {
            throw new IllegalArgumentException(
                    "The scale must be from " + MIN_SCALE + " to " + MAX_SCALE + ", but is " + scale);
        }
        try {
            requireEmpty(target);
            Draws draws = new Draws(seed);
            try (DatasetWriter out = new DatasetWriter(target, draws.split())) {
                Population population = new Population((int) Math.round(scale * PERSONS_PER_SCALE), draws.split(), out);
                Payments payments = new Payments(population, draws.split(), out);
                payments.writeAll();
                new Relations(population, draws.split(), out).writeAll();
                out.writeUpdates();
                writeParameters(target, population, payments, draws.split());
            }
        } catch (IOException failure) {
            throw WorkloadException.cannot("write a dataset to", target, failure);
        } catch (UncheckedIOException failure) {
            throw WorkloadException.cannot("write a dataset to", target, requireNonNull(failure.getCause()));
        }
    }

    private static void requireEmpty(Path target) throws IOException {
        try (Stream<Path> entries = Files.list(Files.createDirectories(target))) {
            if (entries.findAny().isPresent()) {
                throw new WorkloadException(target + " is not empty; a dataset needs a folder of its own");
            }
        }
    }

    /** Start vertices are drawn at random, and windows span the whole period. */
    private static void writeParameters(Path target, Population population, Payments payments, Draws draws)
            throws IOException {
        for (Operation read : Operation.values()) {
            if (!read.isComplexRead()) {
                continue;
            }
            List<Entity> starts = switch (ReadParameters.startType(read)) {
                case "Person" -> population.persons;
                case "Loan" -> payments.loans;
                default -> read == Operation.TCR6 ? population.debitCards : population.accounts;
            };
            List<Entity> inSnapshot = starts.stream()
                    .filter(start -> start.created() < Period.SPLIT)
                    .toList();
            StringBuilder text = new StringBuilder(String.join("|", read.columns())).append('\n');
            for (int i = 0; i < PARAMETERS_PER_READ; i++) {
                Payments.Pair pair = read == Operation.TCR4
                        ? draws.pick(payments.onCycles)
                        : new Payments.Pair(draws.pick(inSnapshot), draws.pick(inSnapshot));
                text.append(ReadParameters.around(
                                        read, pair.from().id(), pair.to().id(), Period.START, Period.END)
                                .toRow())
                        .append('\n');
            }
            Path file = ReadParameters.fileOf(target, read);
            Files.createDirectories(file.getParent());
            Files.writeString(file, text);
        }
    }
}
