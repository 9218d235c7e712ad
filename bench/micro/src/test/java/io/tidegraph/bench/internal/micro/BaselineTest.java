package io.tidegraph.bench.internal.micro;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.bench.internal.arrays.ArrayGraph;
import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.bench.internal.finbench.Progress;
import io.tidegraph.bench.internal.finbench.Snapshots;
import io.tidegraph.bench.internal.generator.Generator;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The benchmark's ratios mean something only while the arrays answer as the store does. */
class BaselineTest {
    @TempDir
    Path work;

    @Test
    void theArraysAgreeWithTheStore() {
        Path dataset = work.resolve("dataset");
        Generator.generate(dataset, Generator.DEMO_SCALE, 7);
        Snapshots.load(dataset, work.resolve("store"), Engine.LMDB, Progress.SILENT);
        try (Graph graph = Graph.open(work.resolve("store"))) {
            assertAgreement(graph, read -> Starts.OFFICIAL.of(graph, dataset, read));
            assertAgreement(graph, read -> Starts.WIDE.of(graph, dataset, read));
        }
    }

    @Test
    void theyAgreeWhereTheLimitCutsThroughTies() {
        try (Graph graph = Graph.open(work)) {
            Bundles.fill(graph, MultiHop.LIMIT + 1);
            assertAgreement(graph, read -> Bundles.STARTS);
        }
    }

    private static void assertAgreement(Graph graph, Function<Operation, List<MultiHop.Start>> starts) {
        ArrayGraph arrays = graph.read(ArrayGraph::new);
        for (Operation read : MultiHop.READS) {
            assertThat(MultiHop.requireSameAnswers(graph, arrays, read, starts.apply(read))
                            .rows())
                    .as("rows of %s", read)
                    .isPositive();
        }
    }
}
