package io.tidegraph.bench.internal.finbench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tidegraph.ElementType;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.OpenMode;
import io.tidegraph.ReadTransaction;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.kv.internal.store.StoreDirectory;
import io.tidegraph.txn.internal.StoreGraph;
import io.tidegraph.txn.internal.check.StoreCopy;
import io.tidegraph.txn.internal.support.Tuning;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Data from LDBC's generator against results from an independent implementation, with no tolerance for floats. */
@Execution(ExecutionMode.CONCURRENT)
class ReferenceCasesTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** The reads whose fractional columns are 32-bit floats. */
    private static final Set<String> NARROW = Set.of("TCR7", "TCR8", "TCR9", "TCR10", "TSR3");

    @TempDir
    static Path datasets;

    @TempDir
    Path work;

    private static Path example;
    private static Path sf1;

    @BeforeAll
    static void unpack() throws IOException {
        SharedData.assumePresent();
        example = SharedData.unpack("example", datasets);
        sf1 = SharedData.unpack("sf1", datasets);
    }

    @Test
    void exampleCasesWithTinyCheckpoints() throws IOException {
        try (Graph graph = StoreGraph.open(load(example, Engine.ROCKSDB), GraphOptions.defaults(), Tuning.TINY)) {
            assertCasesPass(graph, "example.jsonl");
        }
    }

    @Test
    void exampleCasesInFormat1() throws IOException {
        Path store = load(example, Engine.LMDB);
        try (StoreDirectory directory = StoreDirectory.lock(store, OpenMode.EXISTING)) {
            StoreCopy.replace(directory, directory.openToReplace(0), Format.V1.codec());
        }
        try (Graph graph = Graph.open(store)) {
            assertCasesPass(graph, "example.jsonl");
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void sf1Cases(Engine engine) throws IOException {
        try (Graph graph = Graph.open(load(sf1, engine))) {
            assertCasesPass(graph, "sf1.jsonl");
        }
    }

    @Test
    void exampleCasesThroughTheLanguage() throws IOException {
        try (Graph graph = Graph.open(load(example, Engine.LMDB))) {
            assertCasesPass(graph, "example.jsonl", Via.LANGUAGE);
        }
    }

    @Test
    void sf1CasesThroughTheLanguage() throws IOException {
        try (Graph graph = Graph.open(load(sf1, Engine.LMDB))) {
            assertCasesPass(graph, "sf1.jsonl", Via.LANGUAGE);
        }
    }

    @ParameterizedTest
    @CsvSource({"LMDB,true", "ROCKSDB,false"})
    void sf1Stream(Engine engine, boolean cached) throws IOException {
        assertStreamPasses(engine, cached);
    }

    @Tag("reliability")
    @ParameterizedTest
    @CsvSource({"LMDB,false", "ROCKSDB,true"})
    void sf1StreamInTheOtherPairings(Engine engine, boolean cached) throws IOException {
        assumeTrue(Boolean.getBoolean("tidegraph.long"), "Skipped: it runs with -Preliability");
        assertStreamPasses(engine, cached);
    }

    private void assertStreamPasses(Engine engine, boolean cached) throws IOException {
        JsonNode expected = JSON.readTree(SharedData.cases("sf1-stream.json").toFile());
        Path store = load(sf1, engine);
        GraphOptions options =
                cached ? GraphOptions.defaults() : GraphOptions.defaults().withCacheBytes(0);
        try (Graph graph = Graph.open(store, options)) {
            assertCounts(graph, expected.get("snapshot"));
            StreamApplier.Report report = StreamApplier.apply(graph, sf1, Progress.SILENT);
            assertThat(Stream.of("committed", "rejected", "skipped", "blocked")
                            .map(outcome ->
                                    expected.get("outcomes").get(outcome).asLong()))
                    .containsExactly(report.committed(), report.rejected(), report.skipped(), report.blocked());
            assertCounts(graph, expected.get("final"));
            assertCasesPass(graph, "sf1-after-stream.jsonl");
            assertCasesPass(graph, "sf1-after-stream.jsonl", Via.LANGUAGE);
        }
        try (Graph graph = Graph.open(store, options.withMode(OpenMode.READ_ONLY))) {
            assertCounts(graph, expected.get("final"));
            assertCasesPass(graph, "sf1-after-stream.jsonl");
        }
    }

    @Test
    void everyParameterFileIsRead() {
        assertThat(Stream.of(Operation.values())
                        .filter(Operation::isComplexRead)
                        .mapToInt(read -> ReadParameters.read(sf1, read).size())
                        .sum())
                .isEqualTo(2431);
    }

    private Path load(Path dataset, Engine engine) {
        Path store = work.resolve("store");
        Snapshots.load(dataset, store, engine, Progress.SILENT);
        return store;
    }

    private static void assertCounts(Graph graph, JsonNode expected) {
        try (ReadTransaction tx = graph.beginRead()) {
            assertThat(counts(tx, tx.schema().vertexTypes())).isEqualTo(expected.get("vertices"));
            assertThat(counts(tx, tx.schema().edgeTypes())).isEqualTo(expected.get("edges"));
        }
    }

    private static Object counts(ReadTransaction tx, List<? extends ElementType> types) {
        return JSON.valueToTree(
                types.stream().collect(Collectors.toMap(ElementType::name, type -> Math.toIntExact(tx.count(type)))));
    }

    private static void assertCasesPass(Graph graph, String name) throws IOException {
        assertCasesPass(graph, name, Via.API);
    }

    private static void assertCasesPass(Graph graph, String name, Via via) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        CaseRunner.run(graph, SharedData.cases(name), out, via, Guarantees.FIVE_HOPS);
        List<String> expected = Files.readAllLines(SharedData.cases(name));
        List<String> actual = out.toString(UTF_8).lines().toList();
        assertThat(actual).isNotEmpty().hasSameSizeAs(expected);
        for (int i = 0; i < expected.size(); i++) {
            assertThat(result(actual.get(i))).as("%s, line %d", name, i + 1).isEqualTo(result(expected.get(i)));
        }
    }

    private static List<Object> result(String line) throws IOException {
        JsonNode result = JSON.readTree(line);
        String operation = result.get("op").asText();
        List<List<Object>> rows = new ArrayList<>();
        for (JsonNode row : result.get("rows")) {
            List<Object> cells = new ArrayList<>();
            row.forEach(cell -> cells.add(cell.isDouble() && NARROW.contains(operation) ? cell.floatValue() : cell));
            rows.add(cells);
        }
        // Among TCR5's paths only the order of their lengths is fixed.
        List<Integer> pathLengths =
                result.get("rows").valueStream().map(row -> row.get(0).size()).toList();
        if (operation.equals("TCR5")) {
            rows.sort(Comparator.comparing(Object::toString));
        }
        return List.of(operation, result.path("outcome").asText(), pathLengths, rows);
    }
}
