package io.tidegraph.tools.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tidegraph.Graph;
import io.tidegraph.ReadTransaction;
import io.tidegraph.queries.investigate.Findings;
import io.tidegraph.queries.investigate.Investigation;
import io.tidegraph.queries.investigate.Option;
import io.tidegraph.tools.internal.findings.InvestigationOptions;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Hides IBM's labelled laundering patterns among generated payments, and counts what the tools find. At full size it
 * holds the table in docs/investigate.md to the result.
 */
@Tag("reliability")
class LabelledPatternsTest {
    private static final Path CHECKOUT = Path.of(System.getProperty("tidegraph.checkout"));
    private static final Path PATTERNS = CHECKOUT.resolve("../shared/payments/aml-hi-small/HI-Small_Patterns.txt");
    private static final boolean FULL = Boolean.getBoolean("tidegraph.long");
    private static final int PAYMENTS = FULL ? 1_000_000 : 30_000;
    private static final int ACCOUNTS = FULL ? 100_000 : 10_000;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy/MM/dd HH:mm", Locale.ROOT);

    @TempDir
    Path folder;

    /** The patterns of each kind, each with its rows. */
    private final Map<String, List<List<Row>>> labelled = new HashMap<>();

    private final StringBuilder table = new StringBuilder();

    /** The labelled rows have the lowest ids. An account is its bank and its number, with a comma between. */
    private record Row(long id, String time, String from, String to, String amount, String currency) {}

    @Test
    void everyRisingCycleIsFound() throws IOException {
        assumeTrue(Files.exists(PATTERNS), "IBM's patterns are not beside the checkout");
        Path store = folder.resolve("mixed.db");
        Cli.run(
                        "import",
                        "--db",
                        store,
                        mix(readPatterns()),
                        "--from",
                        "b1,a1",
                        "--to",
                        "b2,a2",
                        "--time",
                        "time",
                        "--amount",
                        "amount",
                        "--currency",
                        "currency",
                        "--id",
                        "id")
                .succeeded();
        try (Graph graph = Graph.open(store);
                ReadTransaction tx = graph.beginRead()) {
            assertThat(tx.count(tx.schema().edgeType("transfer"))).isEqualTo(PAYMENTS + 3209);
            assertThat(detect(tx, "CYCLE", "cycles", Map.of("maxHops", 12, "within", "4d")))
                    .hasSize(49)
                    .allMatch(LabelledPatternsTest::rises);
            for (int accounts : List.of(3, 8)) {
                Map<String, Object> options = Map.of("minAccounts", accounts, "within", "5d");
                assertThat(detect(tx, "FAN-IN", "fan-in", options)).containsAll(atLeast("FAN-IN", accounts, Row::from));
                assertThat(detect(tx, "FAN-OUT", "fan-out", options))
                        .containsAll(atLeast("FAN-OUT", accounts, Row::to));
                assertThat(detect(
                                tx,
                                "SCATTER-GATHER",
                                "scatter-gather",
                                Map.of("minAccounts", accounts, "within", "5d", "anyOrder", true)))
                        .containsAll(atLeast("SCATTER-GATHER", accounts + 1, Row::to));
                assertThat(detect(
                                tx,
                                "GATHER-SCATTER",
                                "gather-scatter",
                                Map.of("minAccounts", accounts, "within", "9d")))
                        .isNotEmpty();
            }
            assertThat(detect(tx, "SCATTER-GATHER", "scatter-gather", Map.of("minAccounts", 3, "within", "5d")))
                    .isNotEmpty();
            assertThat(trace(tx))
                    .containsAll(labelled.get("RANDOM").stream()
                            .filter(LabelledPatternsTest::rises)
                            .toList());
        }
        if (FULL) {
            System.out.print(table);
            assertThat(Files.readAllLines(CHECKOUT.resolve("docs/investigate.md")))
                    .containsAll(table.toString().lines().toList());
        }
    }

    private static boolean rises(List<Row> chain) {
        return IntStream.range(1, chain.size())
                .allMatch(i -> chain.get(i - 1).time.compareTo(chain.get(i).time) < 0);
    }

    private List<List<Row>> atLeast(String kind, int accounts, Function<Row, String> end) {
        return labelled.get(kind).stream()
                .filter(rows -> rows.stream().noneMatch(row -> row.from.equals(row.to)))
                .filter(rows -> rows.stream().map(end).distinct().count() >= accounts)
                .toList();
    }

    /** Adds a line to the table, and returns the patterns of which one finding has every row. */
    private Set<List<Row>> detect(ReadTransaction tx, String kind, String tool, Map<String, Object> options) {
        Map<Long, List<Row>> byFirstRow =
                labelled.get(kind).stream().collect(Collectors.toMap(rows -> rows.get(0).id, rows -> rows));
        Set<List<Row>> found = new HashSet<>();
        long others = 0;
        try (Findings findings = Investigation.of(tool, options).run(tx)) {
            while (findings.hasNext()) {
                Set<Long> ids = findings.next().edges().stream()
                        .map(edge -> Long.valueOf(edge.properties().get("id").toString()))
                        .collect(Collectors.toSet());
                List<List<Row>> held = ids.stream()
                        .map(byFirstRow::get)
                        .filter(rows -> rows != null && rows.stream().allMatch(row -> ids.contains(row.id)))
                        .toList();
                found.addAll(held);
                others += held.isEmpty() ? 1 : 0;
            }
        }
        String flags = new TreeMap<>(options)
                .entrySet().stream()
                        .map(option -> " " + InvestigationOptions.respell("`" + option.getKey() + "`")
                                + (option.getValue() instanceof Boolean ? "" : " " + option.getValue()))
                        .collect(Collectors.joining());
        addLine(kind, "detect " + tool + flags, found.size(), others);
        return found;
    }

    /** Traces each random walk from its first payer over its own span of time, and returns those whose end is reached. */
    private List<List<Row>> trace(ReadTransaction tx) {
        List<List<Row>> found = new ArrayList<>();
        long others = 0;
        for (List<Row> walk : labelled.get("RANDOM")) {
            Row last = walk.get(walk.size() - 1);
            Set<Object> reached = Investigation.trace(List.of(walk.get(0).from.split(",")))
                    .with(Option.SINCE, LocalDateTime.parse(walk.get(0).time, TIME))
                    .with(Option.UNTIL, LocalDateTime.parse(last.time, TIME).plusMinutes(1))
                    .run(tx)
                    .toList()
                    .stream()
                    .map(finding -> finding.row().get("account"))
                    .collect(Collectors.toSet());
            Set<Object> payees = walk.stream()
                    .filter(row -> !row.to.equals(walk.get(0).from))
                    .map(row -> List.of(row.to.split(",")))
                    .collect(Collectors.toSet());
            if (reached.containsAll(payees)) {
                found.add(walk);
            }
            others += reached.stream()
                    .filter(account -> !payees.contains(account))
                    .count();
        }
        addLine("RANDOM", "trace", found.size(), others);
        return found;
    }

    private void addLine(String kind, String command, int found, long others) {
        table.append(String.format(
                Locale.ROOT,
                "| %s | `%s` | %d | %d | %,d |\n",
                kind.toLowerCase(Locale.ROOT),
                command,
                labelled.get(kind).size(),
                found,
                others));
    }

    private List<Row> readPatterns() throws IOException {
        List<Row> rows = new ArrayList<>();
        List<Row> pattern = new ArrayList<>();
        for (String line : Files.readAllLines(PATTERNS)) {
            String[] cells = line.split(",");
            if (line.startsWith("END")) {
                labelled.computeIfAbsent(line.substring(line.indexOf(" - ") + 3).strip(), kind -> new ArrayList<>())
                        .add(List.copyOf(pattern));
                pattern.clear();
            } else if (cells.length > 8) {
                rows.add(new Row(
                        rows.size(),
                        cells[0],
                        cells[1] + "," + cells[2],
                        cells[3] + "," + cells[4],
                        cells[7],
                        cells[8]));
                pattern.add(rows.get(rows.size() - 1));
            }
        }
        return rows;
    }

    /** One payment in ten comes from the busiest hundredth of the accounts, and one in five goes to another hundredth. */
    private Path mix(List<Row> rows) throws IOException {
        Random random = new Random(1);
        List<String> accounts = new ArrayList<>(rows.stream()
                .flatMap(row -> Stream.of(row.from, row.to))
                .distinct()
                .toList());
        List<String> currencies = rows.stream().map(Row::currency).toList();
        while (accounts.size() < ACCOUNTS) {
            accounts.add("0" + random.nextInt(300) + ",G" + accounts.size());
        }
        Collections.shuffle(accounts, random);
        int busy = ACCOUNTS / 100;
        for (int i = 0; i < PAYMENTS; i++) {
            String time = TIME.format(LocalDateTime.of(2022, 9, 1, 0, 0).plusMinutes(random.nextInt(18 * 24 * 60)));
            String from = accounts.get(random.nextInt(random.nextInt(10) == 0 ? busy : ACCOUNTS));
            String to = accounts.get(random.nextInt(5) == 0 ? busy + random.nextInt(busy) : random.nextInt(ACCOUNTS));
            BigDecimal amount = BigDecimal.valueOf(100 + random.nextInt(2_000_000), 2);
            rows.add(new Row(
                    rows.size(),
                    time,
                    from,
                    to,
                    amount.toPlainString(),
                    currencies.get(random.nextInt(currencies.size()))));
        }
        Collections.shuffle(rows, random);
        Stream<String> lines = rows.stream()
                .map(row -> String.join(",", "" + row.id, row.time, row.from, row.to, row.amount, row.currency));
        return Files.write(folder.resolve("mixed.csv"), (Iterable<String>)
                Stream.concat(Stream.of("id,time,b1,a1,b2,a2,amount,currency"), lines)::iterator);
    }
}
