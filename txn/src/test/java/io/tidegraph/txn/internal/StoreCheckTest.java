package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.Direction;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.OpenMode;
import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.EngineSettings;
import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvScan;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.engine.KvWriter;
import io.tidegraph.kv.internal.layout.EdgeKey;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.layout.RowEdit;
import io.tidegraph.kv.internal.layout.StoreState;
import io.tidegraph.kv.internal.recent.CommitRecord;
import io.tidegraph.kv.internal.runs.StoreSnapshot;
import io.tidegraph.kv.internal.schema.StoredType;
import io.tidegraph.kv.internal.storage.BlockStorage;
import io.tidegraph.kv.internal.storage.LayeredStorage;
import io.tidegraph.kv.internal.storage.Storage;
import io.tidegraph.kv.internal.storage.StorageOptions;
import io.tidegraph.kv.internal.store.Engines;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.kv.internal.store.StoreDirectory;
import io.tidegraph.txn.internal.support.Tuning;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Breaks a store below the API, with sound checksums, and expects the check to name what is wrong. */
@ParameterizedClass
@MethodSource(Stores.SPREAD)
class StoreCheckTest {
    private static final long PAYER = 0;

    @Parameter(0)
    Engine engine;

    @Parameter(1)
    Format format;

    @TempDir
    Path directory;

    private long outgoing;

    @BeforeEach
    void build() {
        try (Bank bank =
                Bank.open(directory, GraphOptions.defaults().withEngine(engine), Tuning.TINY.withFormat(format))) {
            bank.pay("a", "b", LongStream.range(0, 100).toArray());
            outgoing = EdgeKey.run(PAYER, EdgeKey.label(((StoredType) bank.pays()).id(), Direction.OUT));
            assertThat(bank.graph().check().problems()).isEmpty();
            assertThat(bank.graph().check().edges()).isEqualTo(100);
        }
    }

    @Test
    void anEdgeMissingAtOneEnd() {
        assertThat(problemsAfter(RowEdit.remove(7, 1, 7)))
                .containsExactly("Edge 7 is missing or different among the outgoing pays edges of vertex 0");
    }

    @Test
    void anAmountThatDiffersFromTheRecord() {
        assertThat(problemsAfter(RowEdit.put(new long[] {7, 1, 7, 99}).after(RowEdit.remove(7, 1, 7))))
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
        assumeTrue(format == Format.V1, "In format 2 a block's key is a part of its page");
        assertThat(problemsAfter((snapshot, batch) -> {
                    KeyValue first =
                            KvScan.ofPrefix(snapshot, EdgeKey.start(outgoing)).next();
                    batch.delete(first.key());
                    batch.put(EdgeKey.of(outgoing, new long[] {50, 9, 9}, 0), first.value());
                }))
                .contains("The outgoing pays edges of vertex 0 are out of order");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anyPageThatIsMissingOrCutShort(boolean missing) {
        assumeTrue(format != Format.V1, "Format 1 has no pages");
        List<KeyValue> pages = withEngine(Stores::pages);
        assertThat(pages).hasSizeGreaterThan(4);
        for (KeyValue page : pages) {
            write(page.key(), missing ? null : Arrays.copyOf(page.value(), page.value().length / 2));
            try (Graph graph = Graph.open(directory, GraphOptions.defaults().withMode(OpenMode.READ_ONLY))) {
                assertThat(graph.check().problems())
                        .as(KeyOrder.hex(page.key()))
                        .isNotEmpty();
            } catch (CorruptStoreException refused) {
                // Only the pages that an open reads can keep the check from naming them.
                assertThat(Byte.toUnsignedInt(Stores.unpacked(page).until()[0]))
                        .isGreaterThanOrEqualTo(Keys.TOMBSTONES);
            }
            write(page.key(), page.value());
        }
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

    private void write(byte[] key, byte @Nullable [] value) {
        withEngine(store -> {
            Batch batch = new Batch();
            if (value == null) {
                batch.delete(key);
            } else {
                batch.put(key, value);
            }
            store.commit(batch);
            return true;
        });
    }

    private <T> T withEngine(Function<KvStore, T> job) {
        EngineSettings writing = new EngineSettings(EngineSettings.Mode.WRITE, 0, format != Format.V1);
        try (KvStore store = Engines.open(engine, directory.resolve("store-1"), writing)) {
            return job.apply(store);
        }
    }

    private List<String> problemsAfter(RowEdit edit) {
        return problemsAfter((snapshot, out) -> {
            if (out instanceof CommitRecord record) {
                record.edit(outgoing, edit);
            } else {
                ((BlockStorage.Snapshot) snapshot).edit(outgoing, List.of(edit), (Batch) out, 110);
            }
        });
    }

    private List<String> problemsAfter(BiConsumer<StoreSnapshot, KvWriter> damage) {
        try (StoreDirectory locked = StoreDirectory.lock(directory, OpenMode.EXISTING);
                Storage store = locked.open(StorageOptions.toRead(0))) {
            if (store instanceof LayeredStorage layered) {
                CommitRecord record = new CommitRecord(64);
                StoreState state = StoreState.read(store.snapshot());
                long[] counts = {state.count(0), state.count(1)};
                record.put(
                        Keys.state(),
                        new StoreState(state.version() + 1, state.nextVertexId(), state.nextEdgeId(), counts).encode());
                damage.accept(store.snapshot(), record);
                layered.start(() -> {}, (message, cause) -> {});
                layered.append(record, layered.durableVersion() + 1, false);
            } else {
                Batch batch = new Batch();
                damage.accept(store.snapshot(), batch);
                ((BlockStorage) store).engine().commit(batch);
            }
        }
        try (Graph graph = Graph.open(directory)) {
            return graph.check().problems();
        }
    }
}
