package io.tidegraph.bench.internal.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.bench.internal.finbench.Progress;
import io.tidegraph.bench.internal.finbench.ReadCall;
import io.tidegraph.bench.internal.finbench.ReadParameters;
import io.tidegraph.bench.internal.finbench.Request;
import io.tidegraph.bench.internal.finbench.Snapshots;
import io.tidegraph.bench.internal.generator.Generator;
import io.tidegraph.bench.internal.results.Experiment;
import io.tidegraph.queries.finbench.FinBench;
import io.tidegraph.queries.finbench.Rows;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The experiments compare like with like, and their switches do switch. */
class ExperimentsTest {
    @TempDir
    static Path work;

    private static Path store;
    private static Path wide;

    @BeforeAll
    static void generate() {
        store = work.resolve("store");
        wide = work.resolve("data/params/wide");
        Generator.generate(work.resolve("data"), 0.02, 1);
        Snapshots.load(work.resolve("data"), store, Engine.LMDB, Progress.SILENT);
    }

    @Test
    void bothWaysOfTheTimeOrderExperimentAreTcr1() {
        try (Graph graph = Graph.open(store)) {
            FinBench finBench = FinBench.on(graph.schema());
            for (Request request : ReadParameters.readIn(wide, Operation.TCR1)) {
                List<TimeOrderedTcr1.Row> expected = graph
                        .read(tx -> ReadCall.of(request).run(finBench, tx))
                        .stream()
                        .map(Rows.Tcr1.class::cast)
                        .map(row -> new TimeOrderedTcr1.Row(row.accountDistance(), row.otherId(), row.mediumId()))
                        .toList();
                for (boolean seeks : new boolean[] {true, false}) {
                    List<TimeOrderedTcr1.Row> found = graph.read(tx -> new TimeOrderedTcr1(tx, seeks).run(request));
                    assertThat(found).isNotEmpty().isEqualTo(expected);
                }
            }
        }
        assertThat(Laboratory.coldPass(store, wide, true).edges())
                .isLessThan(Laboratory.coldPass(store, wide, false).edges());
    }

    @Test
    void aFilterAppliedAfterwardsReadsMoreEdges() {
        Experiment experiment = Laboratory.pathFilters(store, wide, Operation.TCR5, "TCR5");

        assertThat(experiment.edges()).isPositive().isLessThan(experiment.baselineEdges());
    }
}
