package io.tidegraph.bulkload;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Graph;
import io.tidegraph.ReadTransaction;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** A store that indexes extra labels requires a feature, and has a catalog entry for each such vertex. */
class ExtraLabelsTest extends Workbench {
    @Test
    void anAppendTakesFullBatches() {
        load(payments("from,to\na,b\n"));
        try (Graph graph = Graph.open(store)) {
            graph.update(tx -> tx.requireFeature("labels", true));
        }
        long before = read(ReadTransaction::version);
        append(Payments.in(file("more.csv", "from,to\n" + "a,b\n".repeat(2000))));
        // One commit begins the import, one has the rows, and one finishes it.
        assertThat(read(ReadTransaction::version) - before).isEqualTo(3);
    }

    @Test
    void anExportCarriesMoreEntriesThanItHoldsAtOnce() {
        load(payments("from,to\na,b\n"));
        Path export = folder.resolve("exported");
        try (Graph graph = Graph.open(store)) {
            graph.update(tx -> {
                for (int entry = 0; entry < 9000; entry++) {
                    tx.catalog().put("labels.entries", Integer.toHexString(entry) + ".0a", "");
                }
            });
            Exporter.export(graph, export);
        }
        store = folder.resolve("restored");
        Importer.create().memoryBytes(1 << 20).load(ImportSource.folder(export), store);
        try (Graph graph = Graph.open(store)) {
            assertThat(graph.<Integer>read(
                            tx -> tx.catalog().entries("labels.entries").size()))
                    .isEqualTo(9000);
        }
    }
}
