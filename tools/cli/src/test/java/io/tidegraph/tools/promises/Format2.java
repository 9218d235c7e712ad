package io.tidegraph.tools.promises;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.StorageException;
import io.tidegraph.Transaction;
import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.KvIngest;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.layer.LayerSettings;
import io.tidegraph.txn.internal.StoreGraph;
import io.tidegraph.txn.internal.support.Tuning;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/**
 * The program that wrote the stores of format 2. They show what those of {@link Format1} show, but reach it by a detour
 * that leaves several layers, removed rows, deletions, an unfinished fold, and commits that are only in the log.
 */
final class Format2 {
    /** Each close writes one layer, and the steps are so short that it leaves all folds to the next open. */
    private static final Tuning SHORT_STEPS =
            Tuning.TINY.withSizes(new LayerSettings(110, 400, 1 << 20, 16 << 10, 400, 0, 12));

    private static final long FIRST_MINED = 9;
    private static final long FIRST_DETOUR = 725;
    private static final int DETOUR_EDGES = 150;
    private static final int DELETED_IN_A_LAYER = 100;

    private Format2() {}

    static void write(Path store, Engine engine) throws IOException {
        Format1.importPayments(store, engine);
        Format1.fill(store);
        addLayer(store, tx -> {
            for (int i = 0; i < DETOUR_EDGES; i++) {
                tx.addEdge("mined", 4, i % 3, Map.of("block", 2 * i, "coins", -i));
            }
            tx.updateVertex(2, Map.of("city", "Detour"));
        });
        addLayer(store, tx -> {
            deleteDetour(tx, 0, DELETED_IN_A_LAYER);
            tx.updateEdge(FIRST_MINED, Map.of("coins", -1));
        });

        RationedCommits ration = new RationedCommits();
        CompletableFuture<Boolean> foldHasBegun = new CompletableFuture<>();
        Tuning tuning = SHORT_STEPS.withBeforeCommit(ration).withEngineWrapper(kv -> new OneStep(kv, foldHasBegun));
        try (Graph graph = StoreGraph.open(store, GraphOptions.defaults(), tuning)) {
            assertThat(foldHasBegun).succeedsWithin(Duration.ofMinutes(1));
            ration.allow(1);
            graph.update(tx -> {
                deleteDetour(tx, DELETED_IN_A_LAYER, DETOUR_EDGES);
                tx.updateEdge(FIRST_MINED, Map.of("coins", 0));
                tx.catalog()
                        .entries("import.changed")
                        .keySet()
                        .forEach(mark -> tx.catalog().remove("import.changed", mark));
                tx.updateVertex(2, Collections.singletonMap("city", null));
            });
            Format1.leaveWorkUnfinished(graph, ration);
        }
    }

    private static void addLayer(Path store, Consumer<Transaction> changes) {
        try (Graph graph = StoreGraph.open(store, GraphOptions.defaults(), SHORT_STEPS)) {
            graph.update(changes);
        }
    }

    private static void deleteDetour(Transaction tx, int from, int until) {
        LongStream.range(FIRST_DETOUR + from, FIRST_DETOUR + until).forEach(tx::deleteEdge);
    }

    /** An engine that takes one step of a fold, and then no further step and no checkpoint. */
    private record OneStep(KvStore engine, CompletableFuture<Boolean> taken) implements KvStore {
        @Override
        public void commit(Batch batch) {
            if (taken.isDone()) {
                throw new StorageException("The test allows no more steps");
            }
            engine.commit(batch);
            taken.complete(true);
        }

        @Override
        public KvSnapshot snapshot() {
            return engine.snapshot();
        }

        @Override
        public KvIngest ingest() {
            return engine.ingest();
        }

        @Override
        public void close() {
            engine.close();
        }
    }
}
