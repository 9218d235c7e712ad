package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Savepoint;
import io.tidegraph.Transaction;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.txn.internal.model.Model;
import io.tidegraph.txn.internal.model.ReadSteps;
import io.tidegraph.txn.internal.model.Step;
import io.tidegraph.txn.internal.model.Wallets;
import io.tidegraph.txn.internal.model.WriteSteps;
import io.tidegraph.txn.internal.support.Tuning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Drives the store and a model through the same random writes, reads, rollbacks and reopens. */
@Tag(Scale.TAG)
class ModelTest {
    private static final long SEED = Long.getLong("tidegraph.seed", 20_240_229);
    private static final int TRANSACTIONS = Integer.getInteger("tidegraph.transactions", 600);

    @TempDir
    Path directory;

    private Random random;
    private ReadSteps reads;
    private WriteSteps writes;
    private Model committed = new Model();

    @ParameterizedTest
    @MethodSource("stores")
    void theStoreAnswersAsTheModelDoes(Engine engine, Format format, long cacheBytes, int seedOffset) {
        random = new Random(SEED + seedOffset);
        Wallets values = new Wallets(random, 10);
        reads = new ReadSteps(values);
        writes = new WriteSteps(values);
        GraphOptions options = GraphOptions.defaults().withEngine(engine).withCacheBytes(cacheBytes);
        for (int opening = 0; opening < 6; opening++) {
            try (Graph graph = StoreGraph.open(directory, options, Tuning.TINY.withFormat(format))) {
                Wallets.declare(graph);
                for (int round = 0; round < 10; round++) {
                    runBesideAnOldSnapshot(graph, TRANSACTIONS / 60);
                    assertThat(graph.check().problems()).isEmpty();
                }
            }
            if (opening % 3 == 2) {
                Graph.compact(directory);
            }
        }
        assertThat(committed.copy()).usingRecursiveComparison().isNotEqualTo(new Model());
    }

    static Stream<Arguments> stores() {
        List<Arguments> stores = new ArrayList<>();
        Stores.spread()
                .forEach(store -> stores.add(Arguments.of(store.get()[0], store.get()[1], 1_000_000, stores.size())));
        Stores.all()
                .filter(store ->
                        Scale.isFull() || Arrays.equals(store.get(), new Object[] {Engine.LMDB, Format.CURRENT}))
                .forEach(store -> stores.add(Arguments.of(store.get()[0], store.get()[1], 0, stores.size())));
        return stores.stream();
    }

    private void runBesideAnOldSnapshot(Graph graph, int transactions) {
        Model before = committed;
        try (ReadTransaction old = graph.beginRead()) {
            for (int i = 0; i < transactions; i++) {
                runTransaction(graph);
                compare(reads.next(), old, before);
                try (ReadTransaction fresh = graph.beginRead()) {
                    IntStream.range(0, 5).forEach(read -> compare(reads.next(), fresh, committed));
                }
            }
            compare(ReadSteps.everything(), old, before);
        }
    }

    private void runTransaction(Graph graph) {
        Model model = committed.copy();
        try (Transaction tx = graph.beginWrite()) {
            Savepoint savepoint = tx.savepoint();
            Model saved = committed;
            for (int step = random.nextInt(30); step > 0; step--) {
                int choice = random.nextInt(30);
                if (choice == 0) {
                    tx.rollbackTo(savepoint);
                    model = saved.copy();
                } else if (choice < 4) {
                    savepoint = tx.savepoint();
                    saved = model.copy();
                } else {
                    compare(choice < 20 ? writes.next() : reads.next(), tx, model);
                }
            }
            if (random.nextInt(8) > 0) {
                tx.commit();
                committed = model;
            }
        }
    }

    private static void compare(Step step, ReadTransaction tx, Model model) {
        assertThat(step.run(tx)).as("seed %d: %s", SEED, step.name()).isEqualTo(step.expect(model));
    }
}
