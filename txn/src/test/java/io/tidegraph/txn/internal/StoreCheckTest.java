package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.Direction;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.OpenMode;
import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvScan;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.layout.EdgeKey;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.layout.RowEdit;
import io.tidegraph.kv.internal.layout.RunEditor;
import io.tidegraph.kv.internal.layout.StoreState;
import io.tidegraph.kv.internal.schema.StoredType;
import io.tidegraph.kv.internal.storage.BlockStorage;
import io.tidegraph.kv.internal.storage.StorageOptions;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.kv.internal.store.StoreDirectory;
import io.tidegraph.txn.internal.support.Tuning;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Breaks a store below the API, with sound checksums, and expects the check to name what is wrong. */
@ParameterizedClass
@EnumSource(Engine.class)
class StoreCheckTest {
    private static final long PAYER = 0;

    @Parameter
    Engine engine;

    @TempDir
    Path directory;

    private long outgoing;

    @BeforeEach
    void build() {
        try (Bank bank = Bank.open(directory, GraphOptions.defaults().withEngine(engine), Tuning.TINY)) {
            bank.pay("a", "b", LongStream.range(0, 100).toArray());
            outgoing = EdgeKey.run(PAYER, EdgeKey.label(((StoredType) bank.pays()).id(), Direction.OUT));
            assertThat(bank.graph().check().problems()).isEmpty();
            assertThat(bank.graph().check().edges()).isEqualTo(100);
        }
    }

    @Test
    void anEdgeMissingAtOneEnd() {
        assertThat(problemsAfter((snapshot, batch) -> new RunEditor(snapshot, Format.V1.codec(), batch, 110)
                        .apply(outgoing, List.of(RowEdit.remove(7, 1, 7)))))
                .containsExactly("Edge 7 is missing or different among the outgoing pays edges of vertex 0");
    }

    @Test
    void anAmountThatDiffersFromTheRecord() {
        assertThat(problemsAfter((snapshot, batch) -> new RunEditor(snapshot, Format.V1.codec(), batch, 110)
                        .apply(outgoing, List.of(RowEdit.put(new long[] {7, 1, 7, 99})))))
                .hasSize(2)
                .allMatch(problem -> problem.startsWith("Edge 7 "));
    }

    @Test
    void aLostRecord() {
        assertThat(problemsAfter((snapshot, batch) -> batch.delete(Keys.edge(7))))
                .contains("The count of pays is 100, but there are 99")
                .contains("Edge 7 among the incoming pays edges of vertex 1 has no matching record");
    }

    @Test
    void aLostVertex() {
        assertThat(problemsAfter((snapshot, batch) -> batch.delete(Keys.vertex(PAYER))))
                .anyMatch(problem -> problem.endsWith("belong to a vertex that does not exist"))
                .anyMatch(problem -> problem.contains("leads to 0"));
    }

    @Test
    void aLostIndexEntry() {
        assertThat(problemsAfter((snapshot, batch) -> batch.delete(KvScan.ofPrefix(snapshot, Keys.space(Keys.INDEXES))
                        .next()
                        .key())))
                .containsExactly("Vertex 0 is missing from the index of keys or labels");
    }

    @Test
    void aBlockUnderTheWrongKey() {
        assertThat(problemsAfter((snapshot, batch) -> {
                    KeyValue first =
                            KvScan.ofPrefix(snapshot, EdgeKey.start(outgoing)).next();
                    batch.delete(first.key());
                    batch.put(EdgeKey.of(outgoing, new long[] {50, 9, 9}, 0), first.value());
                }))
                .contains("The outgoing pays edges of vertex 0 are out of order");
    }

    @Test
    void aDamagedStoreIsNeitherBackedUpNorCompacted(@TempDir Path target) {
        problemsAfter((snapshot, batch) -> batch.delete(Keys.edge(7)));
        assertThatThrownBy(() -> Graph.compact(directory)).isInstanceOf(CorruptStoreException.class);
        // The space that the copy borrowed is held again, before another program can take it.
        assertThat(directory.resolve("store-1/reserve")).isNotEmptyFile();
        try (Graph graph = Graph.open(directory)) {
            assertThatThrownBy(() -> graph.backup(target)).isInstanceOf(CorruptStoreException.class);
        }
        assertThat(target).isEmptyDirectory();
    }

    @Test
    void aStoreThatFellBackToAnEarlierVersionDoesNotOpen() {
        assertThatThrownBy(() -> problemsAfter(
                        (snapshot, batch) -> batch.put(Keys.state(), new StoreState(1, 2, 100, new long[0]).encode())))
                .isInstanceOf(CorruptStoreException.class)
                .hasMessageContaining("holds only version 1");
    }

    private List<String> problemsAfter(BiConsumer<KvSnapshot, Batch> damage) {
        try (StoreDirectory locked = StoreDirectory.lock(directory, OpenMode.EXISTING);
                KvStore store = ((BlockStorage) locked.open(StorageOptions.toRead(0))).engine()) {
            Batch batch = new Batch();
            damage.accept(store.snapshot(), batch);
            store.commit(batch);
        }
        try (Graph graph = Graph.open(directory)) {
            return graph.check().problems();
        }
    }
}
