package io.tidegraph.txn.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.IdCursor;
import io.tidegraph.Indexing;
import io.tidegraph.Property;
import io.tidegraph.Transaction;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import io.tidegraph.internal.LabelIndexes;
import io.tidegraph.kv.internal.schema.StorageFeature;
import io.tidegraph.txn.internal.read.LabelIndex;
import io.tidegraph.txn.internal.support.Tuning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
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
                        tx.requireFeature("labels", false);
                    }
                    change(tx);
                    compare(tx, no);
                    tx.commit();
                }
            }
            assertThat(graph.check().problems()).isEmpty();
        }
    }

    @Test
    void compactingErasesTheEntriesOfADroppedProperty(@TempDir Path directory) {
        try (Graph graph = openWithLabels(directory, "Paper")) {
            graph.update(tx -> tx.dropProperty(tx.schema().vertexType("Receipt").property("no")));
            graph.update(tx -> tx.addLabel(tx.addVertex("Slip", Map.of("no", "kept")), "Paper"));
        }
        Graph.compact(directory);
        try (Graph graph = Graph.open(directory)) {
            assertThat(entries(graph)).singleElement().asString().contains(hex("kept"));
        }
    }

    @Test
    void theCheckNamesAVertexThatLostItsEntry(@TempDir Path directory) {
        try (Graph graph = openWithLabels(directory, "Paper")) {
            assertThat(graph.check().problems()).isEmpty();
            graph.update(
                    tx -> tx.catalog().remove("labels.entries", entries(graph).get(0)));
            assertThat(graph.check().problems())
                    .containsExactly("Vertex 0 is missing from an index of its labels [Paper]");
        }
    }

    @Test
    void anIndexThatWasNotKeptUpIsNotTrustedWhenAnotherStarts(@TempDir Path directory) {
        try (Graph graph = openWithLabels(directory, "Paper", "Copy")) {
            graph.update(tx -> tx.requireFeature("labels", false));
            // A release without the feature may now write, and leaves the index without an entry for the vertex.
            entries(graph).forEach(name -> graph.update(tx -> tx.catalog().remove("labels.entries", name)));
            graph.update(tx -> tx.addLabel(tx.addVertex("Receipt", Map.of("no", "other")), "Paper"));
            Property no = graph.schema().vertexType("Copy").property("no");
            assertThat(graph.<List<Long>>read(tx -> ids(((LabelIndexes) tx).lookupLabelled(no, "secret"))))
                    .containsExactly(0L);
        }
    }

    @Test
    void theIndexesRequireAFeatureThatIsNoHook(@TempDir Path directory) {
        try (Graph graph = openWithLabels(directory, "Paper")) {
            assertThat(graph.schema().requiredFeatures()).containsExactly("labels");
            assertThat(StorageFeature.requiresHooks(graph.schema())).isFalse();
            graph.update(tx -> tx.requireFeature("app.audit", true));
            assertThat(StorageFeature.requiresHooks(graph.schema())).isTrue();
        }
    }

    /** A store with one receipt, which has these labels, each with an index. */
    private static Graph openWithLabels(Path directory, String... labels) {
        Graph graph = Graph.open(directory);
        graph.update(tx -> {
            tx.openSchema();
            VertexType type = tx.declare(VertexSpec.named("Receipt").property("no", ValueType.STRING));
            long receipt = tx.addVertex(type, Map.of("no", "secret"));
            for (String label : labels) {
                tx.declare(VertexSpec.named(label).property("no", ValueType.ANY).index("no", Indexing.INDEXED));
                tx.addLabel(receipt, label);
            }
        });
        return graph;
    }

    private static List<String> entries(Graph graph) {
        return graph.read(
                tx -> List.copyOf(tx.catalog().entries("labels.entries").keySet()));
    }

    private static String hex(String text) {
        return HexFormat.of().formatHex(text.getBytes(UTF_8));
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
