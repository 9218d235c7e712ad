package io.tidegraph.bench.internal.finbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.Graph;
import io.tidegraph.queries.finbench.FinBench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class UpdateStreamTest {
    private static final String BLOCKS = "createTime|dependencyTime|personId\n";

    @TempDir
    Path dataset;

    @Test
    void mergesByTimeThenOperationThenRow() throws IOException {
        write("AReadWrite3.csv", """
                createTime|fromId|toId|startTime|endTime|truncation_limit|truncation_order|amount_threshold
                5|1|2|0|9|1|TIMESTAMP_ASCENDING|0
                """);
        write("BWrite19.csv", BLOCKS + "4|0|9\n5|0|8\n5|0|7\n6|0|6\n");
        write("CWrite2.csv", "companyId|createTime\r\n3|5\r\n");
        List<String> order = new ArrayList<>();
        try (UpdateStream stream = UpdateStream.open(dataset)) {
            for (UpdateStream.Update update = stream.next(); update != null; update = stream.next()) {
                order.add(update.request().operation() + " "
                        + update.request().toRow().substring(0, 5));
            }
        }
        assertThat(order)
                .containsExactly("TW19 4|0|9", "TW2 5||3|", "TW19 5|0|8", "TW19 5|0|7", "TRW3 5||1|", "TW19 6|0|6");
    }

    static Stream<Arguments> badFiles() {
        return Stream.of(
                Arguments.of("Write19.csv", BLOCKS + "5|0|1\n4|0|1\n", "line 3: the time 4 is before"),
                Arguments.of("Write19.csv", BLOCKS + "5|0|1\n6|0\n", "line 3: the row has 2 fields"),
                Arguments.of("Write19.csv", BLOCKS + "5|0|1\n6|0|x\n", "line 3: 'personId' of TW19 is 'x'"),
                Arguments.of("Write19.csv", "createTime|person\n", "line 1: the column 'person' is unknown"),
                Arguments.of("Write19.csv", "", "line 1: the header is missing"),
                Arguments.of("Write20.csv", BLOCKS, "names no update"));
    }

    @ParameterizedTest
    @MethodSource("badFiles")
    void aBadFileAppliesNothing(String name, String text, String cause, @TempDir Path store) throws IOException {
        write("Write2.csv", "createTime|companyId\n1|1\n");
        write(name, text);
        try (Graph graph = Graph.open(store)) {
            FinBench.declare(graph);
            assertThatThrownBy(() -> StreamApplier.apply(graph, dataset, Progress.SILENT))
                    .isInstanceOf(WorkloadException.class)
                    .hasMessageContainingAll(name, cause);
            assertThat(graph.<Long>read(tx -> tx.count(tx.schema().vertexType("Company"))))
                    .isZero();
        }
    }

    @Test
    void aDatasetWithoutUpdatesIsAnError() {
        assertThatThrownBy(() -> UpdateStream.open(dataset)).hasMessageContaining("has no updates");
    }

    private void write(String name, String text) throws IOException {
        Files.writeString(
                Files.createDirectories(dataset.resolve("incremental")).resolve(name), text);
    }
}
