package io.tidegraph.bench.internal.workloads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.bench.internal.finbench.WorkloadException;
import io.tidegraph.bench.internal.worker.Call;
import io.tidegraph.bench.internal.worker.Statement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryFileTest {
    private static final String QUERIES = """
            find:
              text: 'RETURN $n, $c, $k'
              neo4j: 'RETURN 1'
              calls: 300
              parameters: {n: {from: 1, to: 3}, c: {oneOf: [a, b]}, k: [7, x]}
            total: {text: 'RETURN 2', kind: aggregate}
            add:
              text: 'CREATE (:A {id: $id})'
              parameters: {id: {countFrom: 10}}
            """;

    @TempDir
    Path folder;

    @Test
    void parametersFollowTheirRulesAndTheSeed() throws IOException {
        Read find = read(QUERIES, 1).reads("drawn").get(0);
        assertThat(find.statement().cypher()).isEqualTo("RETURN 1");
        assertThat(find.calls()).hasSize(300).map(call -> call.integer("n")).containsOnly(1L, 2L, 3L);
        assertThat(find.calls()).map(call -> call.parameters().get("c")).containsOnly("a", "b");
        assertThat(find.calls().get(0).parameters()).containsEntry("k", List.of(7L, "x"));
        assertThat(read(QUERIES, 1).reads("drawn").get(0)).isEqualTo(find);
        assertThat(read(QUERIES, 2).reads("drawn").get(0)).isNotEqualTo(find);
    }

    @Test
    void aSequenceKeepsItsSharesAndNeverRepeatsACount() throws IOException {
        QueryFile file = read(QUERIES, 1);
        Sequence sequence = new Sequence(1, file.reads("drawn"), file.writes());
        Map<Statement.Kind, Integer> mix = Map.of(Statement.Kind.WRITE, 20, Statement.Kind.AGGREGATE, 80);
        Map<String, List<Call>> drawn = Stream.generate(() -> sequence.realistic(mix))
                .limit(5000)
                .collect(Collectors.groupingBy(call -> call.statement().name()));
        assertThat(drawn).containsOnlyKeys("add", "total");
        assertThat(drawn.get("add"))
                .hasSizeBetween(900, 1100)
                .map(call -> call.integer("id"))
                .startsWith(10L, 11L)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                                      | expected queries by name
            q: {txt: a}                                             | query 'q': unknown setting 'txt'
            q: {kind: read}                                         | query 'q': 'text' is missing
            q: {text: 'RETURN ('}                                   | query 'q':
            q: {text: 'RETURN 1', kind: fast}                       | the kind 'fast' is none of
            q: {text: 'RETURN 1', calls: 0}                         | 'calls' must be from 1
            q: {text: 'CREATE ()', kind: read}                      | it writes, so its kind must be
            q: {text: 'CREATE ()'}                                  | has no query that only reads
            q: {text: 'RETURN $n', parameters: {n: {from: 2, to: 1}}} | no integer lies from 2 to 1
            q: {text: 'RETURN $n', parameters: {n: {oneOf: []}}}    | a parameter is a value
            q: [                                                    | line 1
            """)
    void aFaultIsNamed(String yaml, String message) {
        assertThatThrownBy(() -> read(yaml, 1))
                .isInstanceOf(WorkloadException.class)
                .hasMessageContainingAll("queries.yaml", message);
    }

    private QueryFile read(String yaml, long seed) throws IOException {
        return QueryFile.read(Files.writeString(folder.resolve("queries.yaml"), yaml), seed);
    }
}
