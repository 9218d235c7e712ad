package io.tidegraph.bench.internal.finbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.Pipeline;
import io.tidegraph.PipelineOptions;
import io.tidegraph.Transaction;
import io.tidegraph.bench.internal.generator.Generator;
import io.tidegraph.queries.finbench.FinBench;
import io.tidegraph.queries.finbench.Outcome;
import io.tidegraph.queries.language.Query;
import io.tidegraph.queries.rules.Rules;
import io.tidegraph.queries.rules.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Applies an update stream twice: with TRW1 to TRW3 in Java, and with them as the named rules in examples/rules. */
class ReadWriteRulesTest {
    private static final Path RULES = Path.of(System.getProperty("tidegraph.checkout"), "examples", "rules");
    private static final List<String> NAMES = List.of("trw1", "trw2", "trw3");
    private static final String STATE = """
        MATCH (n:Account|Person {isBlocked: true}) RETURN labels(n)[0] AS what, n.id AS n ORDER BY what, n
        UNION ALL MATCH ()-[e:transfer|guarantee]->() RETURN type(e) AS what, count(e) AS n ORDER BY what""";

    @TempDir
    static Path generated;

    @TempDir
    Path work;

    @BeforeAll
    static void generate() {
        Generator.generate(generated, 0.03, 1);
    }

    @Test
    void onAGeneratedStream() throws IOException {

        assertThat(compare(generated)).containsKeys("trw1 BLOCKED", "trw2 BLOCKED", "trw1 SKIPPED", "trw3 COMMITTED");
    }

    @Test
    void applyingAStreamCountsWhatAnAlwaysOnRuleRefuses() {

        Snapshots.load(generated, work.resolve("db"), Engine.LMDB, Progress.SILENT);
        try (Graph graph = Graph.open(work.resolve("db"))) {
            graph.update(tx ->
                    Rules.create(tx, "CREATE RULE r FOR ()-[:transfer|guarantee]->() { RETURN 'refuse' AS outcome }"));
            long blocked =
                    StreamApplier.apply(graph, generated, Progress.SILENT).blocked();
            List<List<Object>> alerts =
                    Query.prepare("SHOW ALERTS YIELD rule").run(graph, Map.of()).toList();
            assertThat(alerts).isNotEmpty().hasSizeLessThanOrEqualTo((int) blocked);
        }
    }

    @Test
    @Tag("reliability")
    void onTheStreamOfSf1() throws IOException {
        assumeTrue(Boolean.getBoolean("tidegraph.long"), "Skipped: it runs with -Preliability");
        SharedData.assumePresent();
        Map<String, Long> outcomes = compare(SharedData.unpack("sf1", work));
        System.out.println("Outcomes of the rules on SF1: " + outcomes);
        assertThat(outcomes).containsKeys("trw1 BLOCKED", "trw2 BLOCKED", "trw3 BLOCKED");
    }

    /** Returns how often each read-write had each outcome. */
    private Map<String, Long> compare(Path dataset) throws IOException {
        Snapshots.load(dataset, work.resolve("java"), Engine.LMDB, Progress.SILENT);
        Snapshots.load(dataset, work.resolve("rules"), Engine.LMDB, Progress.SILENT);
        try (Graph java = Graph.open(work.resolve("java"));
                Graph rules = Graph.open(work.resolve("rules"))) {
            for (String name : NAMES) {
                Query.prepare(Files.readString(RULES.resolve(name + ".cypher"))).run(rules, Map.of());
            }
            List<String> outcomes = apply(dataset, rules, true);
            assertThat(outcomes).isEqualTo(apply(dataset, java, false));
            assertThat(Query.prepare(STATE).run(rules, Map.of()).toList())
                    .isEqualTo(Query.prepare(STATE).run(java, Map.of()).toList());
            assertThat(Query.prepare("SHOW ALERTS YIELD problem")
                            .run(rules, Map.of())
                            .toList())
                    .hasSize((int) outcomes.stream()
                            .filter(outcome -> outcome.endsWith("BLOCKED"))
                            .count())
                    .allMatch(row -> row.get(0) == null);
            return outcomes.stream()
                    .filter(outcome -> outcome.startsWith("trw"))
                    .collect(Collectors.groupingBy(Function.identity(), TreeMap::new, Collectors.counting()));
        }
    }

    private static List<String> apply(Path dataset, Graph graph, boolean byRules) {
        FinBench finBench = FinBench.on(graph.schema());
        List<CompletableFuture<String>> outcomes = new ArrayList<>();
        try (Pipeline pipeline = graph.pipeline(PipelineOptions.defaults());
                UpdateStream stream = UpdateStream.open(dataset)) {
            for (UpdateStream.Update next = stream.next(); next != null; next = stream.next()) {
                UpdateStream.Update update = next;
                String name = update.request().operation().name().toLowerCase(Locale.ROOT);
                outcomes.add(pipeline.submit(tx -> name + " "
                        + (byRules && NAMES.contains(name)
                                ? invoke(tx, name, update.request())
                                : update.call().run(finBench, tx))));
            }
        }
        return outcomes.stream().map(CompletableFuture::join).toList();
    }

    private static Outcome invoke(Transaction tx, String name, Request request) {
        Verdict verdict = Rules.invoke(tx, name, LanguageCall.of(request).parameters());
        return switch (verdict.outcome()) {
            case PASS, FLAG -> Outcome.COMMITTED;
            case REFUSE -> Outcome.BLOCKED;
            case SKIP ->
                verdict.rulings().get(0).evidence().get(0).get("src") == null ? Outcome.REJECTED : Outcome.SKIPPED;
        };
    }
}
