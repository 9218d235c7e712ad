package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.ConflictException;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.IdCursor;
import io.tidegraph.ReadTransaction;
import io.tidegraph.RefusedException;
import io.tidegraph.Savepoint;
import io.tidegraph.Transaction;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import io.tidegraph.internal.HookTransaction;
import io.tidegraph.spi.Changes;
import io.tidegraph.spi.CommitHook;
import io.tidegraph.txn.internal.draft.CatalogLogs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HookTransactionTest {
    @TempDir
    Path directory;

    private Graph graph;
    private VertexType item;
    private final List<Long> witnessed = new ArrayList<>();

    private record Hook(String feature, BiConsumer<HookTransaction, Changes> action) implements CommitHook {
        @Override
        public void beforeCommit(Transaction transaction, Changes changes) {
            action.accept((HookTransaction) transaction, changes);
        }
    }

    /** One hook notes the keys that it is shown. The next turns a negative key down, and adds that key less 100. */
    @BeforeEach
    void open() {
        CommitHook witness = new Hook(
                "witness",
                (tx, changes) -> LongStream.of(changes.addedVertices()).forEach(id -> witnessed.add(tx.longKey(id))));
        CommitHook guard = new Hook("guard", (tx, changes) -> {
            long least = LongStream.of(tx.uncheckedChanges().addedVertices())
                    .map(tx::longKey)
                    .min()
                    .orElse(0);
            if (least < 0) {
                tx.replaceWrites(() -> tx.findOrAddVertex(item, least - 100));
                tx.refuse(new RefusedException("negative"));
            }
        });
        graph = Graph.open(directory, GraphOptions.defaults().withHook(witness).withHook(guard));
        item = graph.declare(VertexSpec.named("Item").key("id", ValueType.INTEGER));
    }

    @AfterEach
    void close() {
        graph.close();
    }

    @Test
    void aRefusalCommitsTheHooksWritesAloneAndOtherHooksSeeThem() {
        assertThatThrownBy(() -> graph.update(tx -> {
                    tx.findOrAddVertex(item, 1L);
                    tx.afterCommit(version -> witnessed.add(0L));
                    tx.findOrAddVertex(item, -1L);
                }))
                .isInstanceOf(RefusedException.class);
        assertThat(keys()).containsExactly(-101L);
        assertThat(witnessed).containsExactly(1L, -1L, -101L);
    }

    @Test
    void aCheckpointLosesOneMemberOfABatch() {
        graph.update(tx -> {
            Savepoint start = tx.savepoint();
            for (long key : new long[] {1, -2, 3, -4}) {
                tx.findOrAddVertex(item, key);
                assertThat(((HookTransaction) tx).checkpoint().isPresent()).isEqualTo(key < 0);
            }
            tx.findOrAddVertex(item, 5L);
            tx.rollbackTo(start);
        });
        assertThat(keys()).containsExactly(-104L, -102L, 1L, 3L);
    }

    @Test
    void aMarkGoesWithItsSavepoint() {
        assertThatThrownBy(() -> graph.update(tx -> {
                    tx.findOrAddVertex(item, -1L);
                    Savepoint unmarked = tx.savepoint();
                    ((HookTransaction) tx).markChecked();
                    tx.rollbackTo(unmarked);
                }))
                .isInstanceOf(RefusedException.class);
    }

    @Test
    void appendsAreNumberedInCommitOrderAndConflictOnlyWithTheirReaders() {
        try (Transaction first = graph.beginWrite();
                Transaction second = graph.beginWrite();
                Transaction reader = graph.beginWrite()) {
            ((HookTransaction) first).append("log", "begun first");
            ((HookTransaction) second).append("log", "committed first");
            Savepoint kept = second.savepoint();
            ((HookTransaction) second).append("log", "undone");
            second.rollbackTo(kept);
            assertThat(reader.catalog().get("log", CatalogLogs.nameOf(2))).isEmpty();
            reader.findOrAddVertex(item, 1L);
            second.commit();
            first.commit();
            assertThatThrownBy(reader::commit).isInstanceOf(ConflictException.class);
        }
        try (ReadTransaction tx = graph.beginRead()) {
            assertThat(tx.catalog().entries("log").values()).containsExactly("committed first", "begun first");
            assertThat(tx.catalog().entries("log", CatalogLogs.nameOf(2), "9", 5))
                    .containsOnlyKeys(CatalogLogs.nameOf(2));
            assertThat(tx.catalog().entries("log", "", "9", 1)).containsOnlyKeys(CatalogLogs.nameOf(1));
        }
    }

    private List<Long> keys() {
        return graph.read(tx -> {
            List<Long> keys = new ArrayList<>();
            for (IdCursor ids = tx.scan(item); ids.next(); ) {
                keys.add(tx.longKey(ids.id()));
            }
            return keys;
        });
    }
}
