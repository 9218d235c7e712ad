package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.IdCursor;
import io.tidegraph.Indexing;
import io.tidegraph.Property;
import io.tidegraph.Transaction;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.internal.LabelIndexes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The indexes of extra labels against a scan, in batches so small that they are often half built. */
class LabelIndexTest {
    private static final int VALUES = 8;

    private final Random random = new Random(15);
    private final List<Long> vertices = new ArrayList<>();

    @Test
    void aLookupFindsWhatAScanDoesWhateverIsWritten(@TempDir Path directory) {
        try (Bank bank = Bank.open(directory, GraphOptions.defaults(), Tuning.TINY)) {
            Graph graph = bank.graph();
            graph.write(tx -> {
                tx.openSchema();
                while (vertices.size() < 60) {
                    vertices.add(add(tx));
                }
                return true;
            });
            Property no = graph.declare(VertexSpec.named("Paper").property("no", ValueType.ANY))
                    .property("no");
            graph.createIndex(no, Indexing.INDEXED);
            assertThat(graph.<Map<String, String>>read(tx -> tx.catalog().entries(LabelIndex.STATES)))
                    .containsValue(Long.toString(LabelIndex.COMPLETE));
            for (int step = 0; step < 300; step++) {
                try (Transaction tx = graph.beginWrite()) {
                    if (step % 30 == 0) {
                        // The index starts afresh, among entries that may be out of date.
                        tx.requireFeature(LabelIndex.FEATURE, false);
                    }
                    change(tx);
                    compare(tx, no);
                    tx.commit();
                }
            }
            assertThat(graph.check().problems()).isEmpty();
        }
    }

    private long add(Transaction tx) {
        long vertex = tx.addVertex("Receipt", Map.of("no", random.nextInt(VALUES)));
        tx.addLabel(vertex, "Paper");
        return vertex;
    }

    private void change(Transaction tx) {
        int which = random.nextInt(vertices.size());
        long vertex = vertices.get(which);
        switch (random.nextInt(5)) {
            case 0 -> tx.addLabel(vertex, "Paper");
            case 1 -> tx.removeLabel(vertex, "Paper");
            case 2 -> {
                tx.deleteVertex(vertex);
                vertices.set(which, add(tx));
            }
            default -> tx.updateVertex(vertex, Map.of("no", random.nextInt(VALUES)));
        }
    }

    private void compare(Transaction tx, Property no) {
        long low = random.nextInt(VALUES);
        List<Long> labelled = ids(tx.scanLabel("Paper"));
        assertThat(ids(((LabelIndexes) tx).lookupLabelled(no, low)))
                .containsExactlyInAnyOrderElementsOf(labelled.stream()
                        .filter(id -> tx.get(id, "no").equals(low))
                        .toList());
        assertThat(ids(((LabelIndexes) tx).lookupLabelledRange(no, low, low + 3)))
                .containsExactlyInAnyOrderElementsOf(labelled.stream()
                        .filter(id -> (long) tx.get(id, "no") >= low && (long) tx.get(id, "no") < low + 3)
                        .toList());
    }

    private static List<Long> ids(IdCursor cursor) {
        List<Long> ids = new ArrayList<>();
        while (cursor.next()) {
            ids.add(cursor.id());
        }
        return ids;
    }
}
