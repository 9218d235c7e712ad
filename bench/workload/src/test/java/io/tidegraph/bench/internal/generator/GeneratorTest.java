package io.tidegraph.bench.internal.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.bench.internal.finbench.Progress;
import io.tidegraph.bench.internal.finbench.UpdateStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeneratorTest {
    private static final double SCALE = 0.5;

    @TempDir
    static Path dataset;

    private static List<Transfer> transfers;

    @TempDir
    Path work;

    private record Transfer(long from, long to, long time) {}

    @BeforeAll
    static void generate() throws IOException {
        Generator.generate(dataset, Recipe.of(SCALE, 7), 2, false, Progress.SILENT);
        transfers = new ArrayList<>();
        for (String[] row : rows(dataset, "snapshot/AccountTransferAccount.csv")) {
            long time = Instant.parse(row[3].replace(' ', 'T') + "Z").toEpochMilli();
            transfers.add(new Transfer(Long.parseLong(row[0]), Long.parseLong(row[1]), time));
        }
        for (String[] row : updates("TW12 TRW1 TRW2")) {
            transfers.add(new Transfer(Long.parseLong(row[2]), Long.parseLong(row[3]), Long.parseLong(row[0])));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Person, TW1, 10000",
        "Company, TW2, 10000",
        "Medium, TW3, 20000",
        "Account, TW4 TW5, 44000",
        "Loan, TW6 TW7, 27000",
        "AccountTransferAccount, TW12 TRW1 TRW2, 245000",
        "AccountWithdrawAccount, TW13, 333000",
        "LoanDepositAccount, TW15, 85000",
        "AccountRepayLoan, TW14, 60000",
        "MediumSignInAccount, TW16, 91000",
        "PersonGuaranteePerson, TW10 TRW3, 8000",
        "CompanyInvestCompany, TW9, 30000"
    })
    void countsAreNearThePapers(String file, String operations, int atScaleOne) throws IOException {
        double count = rows(dataset, "snapshot/" + file + ".csv").size()
                + updates(operations).size();
        assertThat(count / SCALE).isCloseTo(atScaleOne, withinPercentage(10));
    }

    @Test
    void degreesFollowThePowerLawAndHubsReachTheCap() {
        for (Function<Transfer, Long> end : List.<Function<Transfer, Long>>of(Transfer::from, Transfer::to)) {
            Collection<Long> degrees = transfers.stream()
                    .collect(Collectors.groupingBy(end, Collectors.counting()))
                    .values();
            // The maximum-likelihood fit, on the tail, where the loans' transfers count for little.
            double meanLog = degrees.stream()
                    .filter(degree -> degree >= 30)
                    .mapToDouble(degree -> Math.log(degree / 29.5))
                    .average()
                    .orElseThrow();
            assertThat(1 + 1 / meanLog).isCloseTo(2.241, within(0.2));
            assertThat(degrees).filteredOn(degree -> degree == 1000).hasSize(3);
        }
        Map<List<Long>, Long> parallel = transfers.stream()
                .collect(Collectors.groupingBy(t -> List.of(t.from(), t.to()), Collectors.counting()));
        assertThat(Collections.max(parallel.values())).isGreaterThan(50);
    }

    @Test
    void transfersPeakAtEight() {
        double[] shares = new double[24];
        transfers.forEach(transfer -> shares[(int) (transfer.time() / Period.HOUR % 24)] += 1.0 / transfers.size());

        assertThat(shares[8]).isCloseTo(0.26, within(0.01));
        assertThat(Arrays.stream(shares, 1, 6)).allMatch(share -> share < 0.01);
        assertThat(Arrays.stream(shares, 9, 24)).allMatch(share -> share > 0.04 && share < 0.05);
    }

    @Test
    void theStreamStartsAtTheSplitAndHasEveryOperation() {
        long split = Instant.parse("2022-11-29T02:52:48Z").toEpochMilli();
        Set<Operation> missing = EnumSet.range(Operation.TW1, Operation.TRW3);
        try (UpdateStream stream = UpdateStream.open(dataset)) {
            for (UpdateStream.Update update = stream.next(); update != null; update = stream.next()) {
                missing.remove(update.request().operation());
                long dependency = update.request().integer("dependencyTime");
                assertThat(update.time()).isGreaterThanOrEqualTo(Math.max(split, dependency + Period.MINUTE));
            }
        }
        assertThat(missing).isEmpty();
        assertThat(Recipe.of(1, 1).period().split()).isEqualTo(split);
    }

    @Test
    void threadsDoNotChangeTheBytes() throws IOException {
        Recipe recipe =
                new Recipe(0.05, 3, 1000, Period.of(LocalDate.of(2024, 2, 1), 30, 0.5), Recipe.Shape.ofPaper(0.05));
        Generator.generate(work.resolve("one"), recipe, 1, false, Progress.SILENT);
        Generator.generate(work.resolve("five"), recipe, 5, false, Progress.SILENT);

        try (Stream<Path> files = Files.walk(work.resolve("one"))) {
            assertThat(files.filter(Files::isRegularFile))
                    .hasSize(18 + 22)
                    .allSatisfy(file -> assertThat(work.resolve("five")
                                    .resolve(work.resolve("one").relativize(file)))
                            .hasSameBinaryContentAs(file));
        }
        assertThat(rows(work.resolve("one"), "snapshot/Person.csv"))
                .allMatch(row -> Long.parseLong(row[0]) >= 1000 && row[3].compareTo("2024-02-16") < 0);
    }

    @Test
    void spilledUpdatesMergeInAStableOrder() throws IOException {
        UpdateFiles files = new UpdateFiles(work, 2);
        for (String row : List.of("30|a", "4|b", "30|c", "100|d", "4|e")) {
            files.add(new UpdateFiles.Row(Operation.TW18, Long.parseLong(row.substring(0, row.indexOf('|'))), row));
        }
        files.writeTo(work);

        assertThat(rows(work, Operation.TW18.fileName()).stream().map(row -> row[1]))
                .containsExactly("b", "e", "a", "c", "d");
    }

    private static List<String[]> updates(String operations) throws IOException {
        List<String[]> rows = new ArrayList<>();
        for (String name : operations.split(" ")) {
            rows.addAll(rows(dataset, "incremental/" + Operation.valueOf(name).fileName()));
        }
        return rows;
    }

    private static List<String[]> rows(Path folder, String file) throws IOException {
        return Files.readAllLines(folder.resolve(file)).stream()
                .skip(1)
                .map(line -> line.split("\\|"))
                .toList();
    }
}
