package io.tidegraph.queries.language.tck;

import static org.assertj.core.api.Assertions.assertThat;

import io.cucumber.gherkin.GherkinParser;
import io.cucumber.messages.types.Envelope;
import io.cucumber.messages.types.Pickle;
import io.tidegraph.Budget;
import io.tidegraph.Graph;
import io.tidegraph.Transaction;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the openCypher TCK on an open graph, each scenario in a transaction that is then discarded. */
class TckTest {
    private static final int SCENARIOS = 3897;

    private final List<String> failures = new ArrayList<>();

    /** Passed and total, by category. */
    private final Map<String, int[]> tally = new TreeMap<>();

    @Test
    void everyScenarioPassesAndTheManualGivesTheRates(@TempDir Path directory) throws IOException, URISyntaxException {
        JarURLConnection jar = (JarURLConnection) TckTest.class
                .getResource("/features/clauses/call/Call1.feature")
                .openConnection();
        try (FileSystem kit =
                        FileSystems.newFileSystem(Path.of(jar.getJarFileURL().toURI()));
                Stream<Path> files = Files.walk(kit.getPath("/features"));
                Graph graph = Graph.open(directory)) {
            graph.update(Transaction::openSchema);
            for (Path file : files.filter(path -> path.toString().endsWith(".feature"))
                    .sorted()
                    .toList()) {
                play(graph, file);
            }
        }
        assertThat(failures).isEmpty();
        assertThat(tally.values().stream().mapToInt(counts -> counts[1]).sum()).isEqualTo(SCENARIOS);
        String manual = Files.readString(Path.of(System.getProperty("tidegraph.checkout"), "docs", "language.md"));
        assertThat(manual)
                .contains(tally.entrySet().stream()
                        .map(entry -> entry.getKey() + " " + entry.getValue()[0] + "/" + entry.getValue()[1])
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Then the result should be, in any order:\n| x |\n| 1 |",
                "Then the result should be, in any order:\n| x |\n| 1 |\n| 2.0 |",
                "Then the result should be, in any order:\n| y |\n| 1 |\n| 2 |",
                "Then the result should be, in order:\n| x |\n| 2 |\n| 1 |",
                "Then the result should be empty",
                "Then no side effects",
                "Then the side effects should be:\n| +nodes | 2 |",
                "Then a SyntaxError should be raised at compile time: Anything",
                "Then a step that the runner does not know"
            })
    void theRunnerFailsAWrongExpectation(String outcome, @TempDir Path directory) throws IOException {
        String query = "UNWIND [1, 2] AS x CREATE (:A) RETURN x";
        String feature = "Feature: f\nScenario: s\nWhen executing query:\n```\n" + query + "\n```\n" + outcome;
        try (Graph graph = Graph.open(directory.resolve("store"))) {
            play(graph, Files.writeString(directory.resolve("wrong.feature"), feature));
        }
        assertThat(failures).hasSize(1);
    }

    private void play(Graph graph, Path file) throws IOException {
        List<Envelope> messages = GherkinParser.builder()
                .build()
                .parse(file.toString(), Files.readAllBytes(file))
                .toList();
        assertThat(messages).noneMatch(message -> message.getParseError().isPresent());
        int[] counts = tally.computeIfAbsent(file.getParent().getFileName().toString(), category -> new int[2]);
        for (Pickle pickle : messages.stream()
                .flatMap(message -> message.getPickle().stream())
                .toList()) {
            counts[1]++;
            try (Transaction tx = graph.beginWrite()) {
                tx.limit(Budget.UNLIMITED.withTime(Duration.ofMinutes(1)));
                new Scenario(tx, file.getRoot()).play(pickle);
                counts[0]++;
            } catch (AssertionError | RuntimeException failure) {
                failures.add(file.getFileName() + " " + pickle.getName() + ": " + failure);
            }
        }
    }
}
