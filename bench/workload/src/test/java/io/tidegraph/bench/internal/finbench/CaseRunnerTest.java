package io.tidegraph.bench.internal.finbench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.Graph;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CaseRunnerTest {
    private static final String ADD_PERSON = line("TW1", "'personId':1,'isBlocked':false,'birthday':'1990-05-17'");
    private static final String COMMITTED = "{\"op\":\"TW1\",\"rows\":[],\"outcome\":\"committed\"}\n";

    @TempDir
    Path directory;

    private Graph graph;
    private ByteArrayOutputStream out = new ByteArrayOutputStream();

    @BeforeEach
    void open() {
        graph = Graph.open(directory);
    }

    @AfterEach
    void close() {
        graph.close();
    }

    @Test
    void printsOneLinePerCaseAndIgnoresExpectedValues() {
        run("\uFEFF" + ADD_PERSON + "\r\n"
                + line(
                        "TW4",
                        "'personId':1,'accountId':9007199254740993,'time':5,'accountBlocked':true,'accountType':'caf\u00e9'")
                + "{\"rows\":[[1,2]],\"outcome\":7,\"params\":{\"id\":9007199254740993},\"op\":\"TSR1\"}\n"
                + line("TSR1", "'id':9007199254740992")
                + ADD_PERSON.trim());
        assertThat(out.toString(UTF_8)).isEqualTo(COMMITTED + """
                {"op":"TW4","rows":[],"outcome":"committed"}
                {"op":"TSR1","rows":[[5,true,"caf\u00e9"]]}
                {"op":"TSR1","rows":[]}
                {"op":"TW1","rows":[],"outcome":"rejected"}
                """);
    }

    @Test
    void aWritesLineIsFlushedAfterItsCommitAndBeforeTheNextCase() {
        List<Long> personsAtFlush = new ArrayList<>();
        out = new ByteArrayOutputStream() {
            @Override
            public void flush() {
                personsAtFlush.add(graph.read(tx -> tx.count(tx.schema().vertexType("Person"))));
            }
        };
        run(ADD_PERSON + line("TW1", "'personId':2,'isBlocked':true"));
        assertThat(personsAtFlush).startsWith(1L, 2L);
    }

    static Stream<Arguments> badLines() {
        String window = "'id':1,'startTime':0,'endTime':9,";
        return Stream.of(
                Arguments.of("{\"op\":\"TSR1\",", "the line ends too early"),
                Arguments.of("{\"op\":TSR1}", "invalid JSON at column"),
                Arguments.of("[]", "expected a JSON object"),
                Arguments.of("{\"params\":{}}", "\"op\" is missing"),
                Arguments.of(line("TSR1", "'id':1").trim() + "{}", "one JSON object"),
                Arguments.of(line("TCR13", ""), "'TCR13' is not an operation"),
                Arguments.of(line("TSR2", "'id':1,'startTime':0"), "TSR2 needs a value for 'endTime'"),
                Arguments.of(line("TSR1", "'id':1.5"), "'id' of TSR1 is '1.5'; expected a 64-bit integer"),
                Arguments.of(line("TSR1", "'id':9223372036854775808"), "expected a 64-bit integer"),
                Arguments.of(line("TSR1", "'id':[1]"), "'id' must be a number"),
                Arguments.of(line("TSR1", "'id':1,'id':2"), "Duplicate field 'id'"),
                Arguments.of(line("TW19", "'personId':1,'coment':'x'"), "TW19 has no parameter 'coment'"),
                Arguments.of(line("TSR3", window + "'threshold':'NaN'"), "expected a finite decimal number"),
                Arguments.of(line("TCR1", window + "'truncationLimit':-1"), "expected 0 or more"),
                Arguments.of(line("TCR1", window + "'truncationLimit':1,'truncationOrder':'NEW'"), "AMOUNT_ASCENDING"),
                Arguments.of(line("TW1", "'personId':2,'isBlocked':0"), "expected true or false"),
                Arguments.of(line("TW1", "'personId':2,'isBlocked':true,'birthday':'1990-02-30'"), "expected a date"),
                Arguments.of(line("TW10", "'personId1':1,'personId2':1,'time':" + Long.MAX_VALUE), "epoch millis"));
    }

    @ParameterizedTest
    @MethodSource("badLines")
    void aBadLineStopsTheRunWithItsNumberAndCause(String bad, String cause) {
        assertThatThrownBy(() -> run(ADD_PERSON + "\n" + bad + "\n" + ADD_PERSON))
                .isInstanceOf(WorkloadException.class)
                .hasMessageStartingWith("cases, line 3: ")
                .hasMessageContaining(cause);
        assertThat(out.toString(UTF_8)).isEqualTo(COMMITTED);
    }

    @Test
    void aBadByteIsReportedAtItsOwnLine() {
        byte[] latin = (ADD_PERSON + "\u00e9\n").getBytes(StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> CaseRunner.run(graph, new ByteArrayInputStream(latin), "cases", out))
                .hasMessage("cases, line 2: the text is not valid UTF-8");
        assertThat(out.toString(UTF_8)).isEqualTo(COMMITTED);
    }

    @Test
    void aMissingFileIsNamed() {
        assertThatThrownBy(() -> CaseRunner.run(graph, directory.resolve("absent.jsonl"), out))
                .hasMessageEndingWith("absent.jsonl: no such file or directory");
    }

    private void run(String cases) {
        CaseRunner.run(graph, new ByteArrayInputStream(cases.getBytes(UTF_8)), "cases", out);
    }

    private static String line(String operation, String parameters) {
        return ("{'op':'" + operation + "','params':{" + parameters + "}}\n").replace('\'', '"');
    }
}
