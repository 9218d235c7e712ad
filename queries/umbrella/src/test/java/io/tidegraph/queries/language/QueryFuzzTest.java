package io.tidegraph.queries.language;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tidegraph.Budget;
import io.tidegraph.BudgetExceededException;
import io.tidegraph.CalendarDuration;
import io.tidegraph.ConstraintException;
import io.tidegraph.Graph;
import io.tidegraph.LimitException;
import io.tidegraph.SchemaException;
import io.tidegraph.TidegraphException;
import io.tidegraph.Transaction;
import io.tidegraph.kv.internal.engine.Disk;
import io.tidegraph.queries.language.internal.ast.Position;
import io.tidegraph.queries.language.internal.statement.Prepared;
import io.tidegraph.queries.language.internal.statement.Procedures;
import io.tidegraph.queries.language.internal.syntax.Parsing;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An input is a script. It runs on the sample graph, in a transaction that is then rolled back. */
public class QueryFuzzTest {
    private static final Budget BUDGET = Budget.UNLIMITED
            .withTime(Duration.ofMillis(200))
            .withMaxEdges(2_000)
            .withMaxMemoryBytes(1 << 20);
    private static final Set<Class<?>> REFUSALS = Set.of(
            QueryException.class,
            SchemaException.class,
            ConstraintException.class,
            LimitException.class,
            BudgetExceededException.class,
            TidegraphException.class);
    private static final Map<String, Object> PARAMETERS = Map.of(
            "id",
            1,
            "min",
            Long.MIN_VALUE,
            "max",
            Long.MAX_VALUE,
            "nan",
            Double.NaN,
            "wide",
            new BigDecimal("1E+9999"),
            "bytes",
            new byte[] {0, -1},
            "time",
            Instant.parse("2024-03-02T00:00:00Z"),
            "end",
            Instant.MAX,
            "day",
            LocalDate.MIN,
            "span",
            new CalendarDuration(Long.MAX_VALUE, Long.MIN_VALUE, Long.MAX_VALUE, 1));

    /** Words whose result may depend on the plan, the order of rows, chance or the clock. */
    private static final Pattern UNSETTLED = Pattern.compile(
            "(?i)explain|profile|limit|skip|offset|collect|shortest|any|rand|\\[[^\\]]*\\(.*\\)\\s*<?-.*\\||value\\s*\\{"
                    + "|avg|stdev|\\.(transaction|statement|realtime)|(time|date|timestamp)\\s*\\(\\s*[){]",
            Pattern.DOTALL);

    private static Path directory;
    private static Graph graph;

    static List<File> inputs() {
        return List.of(new File("src/test/resources/fuzz/query").listFiles());
    }

    @ParameterizedTest
    @MethodSource("inputs")
    void aKeptInputPasses(File input) throws IOException {
        fuzzerTestOneInput(Files.readAllBytes(input.toPath()));
    }

    @BeforeAll
    public static void fuzzerInitialize() throws IOException {
        directory = Files.createTempDirectory("tidegraph-fuzz");
        graph = Graph.open(directory);
        String sample = Files.readString(OnGraph.CHECKOUT.resolve("examples/queries/sample.cypher"));
        Language.standard().prepareAll(sample).forEach(query -> query.run(graph, Map.of()));
    }

    @AfterAll
    public static void fuzzerTearDown() {
        graph.close();
        Disk.tryDeleteTree(directory);
    }

    public static void fuzzerTestOneInput(byte[] input) {
        try (Transaction tx = graph.beginWrite()) {
            for (Position statement : Parsing.split(new String(input, UTF_8))) {
                tx.limit(BUDGET);
                check(statement, tx);
            }
        } catch (TidegraphException failure) {
            if (!REFUSALS.contains(failure.getClass())) {
                throw failure;
            }
        }
    }

    private static void check(Position statement, Transaction tx) {
        Prepared planned = Prepared.of(statement, Procedures.standard(), true, null);
        boolean writes = planned.writes(tx);
        List<String> rows = rows(planned, tx);
        if (!writes && !UNSETTLED.matcher(statement.text()).find()) {
            assertEquals(rows(Prepared.of(statement, Procedures.standard(), false, null), tx), rows, statement.text());
        }
    }

    private static List<String> rows(Prepared statement, Transaction tx) {
        List<String> rows = new ArrayList<>();
        try (Result result = statement.run(tx, PARAMETERS)) {
            while (result.next()) {
                if (rows.size() == 10_000) {
                    throw new LimitException("Too many rows to compare");
                }
                rows.add(result.row().toString());
            }
        }
        rows.sort(null);
        return rows;
    }
}
