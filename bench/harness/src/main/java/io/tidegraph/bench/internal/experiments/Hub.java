package io.tidegraph.bench.internal.experiments;

import io.tidegraph.Direction;
import io.tidegraph.EdgeCursor;
import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Graph;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeAxis;
import io.tidegraph.TimeOrder;
import io.tidegraph.Transaction;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import io.tidegraph.Window;
import io.tidegraph.bench.internal.results.Experiment;
import io.tidegraph.queries.Expansion;
import io.tidegraph.queries.Step;
import io.tidegraph.queries.Truncation;
import io.tidegraph.txn.internal.seam.GraphSwitches;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;

/** What an account with very many payments costs, beside ordinary ones, and what further cores save there. */
final class Hub implements AutoCloseable {
    private static final long HUB = -1;
    private static final int ORDINARY_ACCOUNTS = 1000;
    private static final int ORDINARY_DEGREE = 100;
    private static final int EDGES_PER_COMMIT = 20_000;
    private static final int LATEST = 25;
    private static final int READS_PER_PASS = 1000;
    private static final Duration WARM_UP = Duration.ofSeconds(1);
    /** For some seconds after the hub is built, the compiler and the growing heap keep a core busy. */
    private static final Duration UNTIL_CORES_ARE_FREE = Duration.ofSeconds(6);

    private static final long MAX_CENTS = 1_000_000_000;
    private static final Truncation LARGEST = new Truncation(500, Truncation.Order.AMOUNT_DESCENDING);

    private final Graph graph;
    private final VertexType account;
    private final EdgeType pays;
    private final SplittableRandom random = new SplittableRandom(1);
    private long clock;

    private Hub(Path store) {
        graph = Graph.open(store);
        account = graph.declare(VertexSpec.named("Account").key("id", ValueType.INTEGER));
        pays = graph.declare(EdgeSpec.named("pays").time("at", TimeAxis.INTEGER).amount("amount", ValueType.DECIMAL));
    }

    static List<Experiment> run(Path folder, int degree) {
        try (Hub hub = new Hub(folder.resolve("hub"))) {
            hub.fill(degree);
            hub.graph.backup(folder.resolve("twin"));
            List<Experiment> all = new ArrayList<>();
            try (Hub oneCore = new Hub(folder.resolve("twin"))) {
                ((GraphSwitches) oneCore.graph).stopParallelScans();
                all.add(Race.run(Experiment.Kind.HUB_CORES, "exact sum", UNTIL_CORES_ARE_FREE, hub::sum, oneCore::sum));
                all.add(Race.run(
                        Experiment.Kind.HUB_CORES,
                        "largest 500",
                        UNTIL_CORES_ARE_FREE,
                        hub::largest,
                        oneCore::largest));
            }
            all.add(Race.run(
                    Experiment.Kind.HUB_DEGREE, "latest 25", WARM_UP, () -> hub.latest(HUB), () -> hub.latest(0)));
            // Appending to a different ordinary account each time keeps their degree near 100.
            all.add(Race.run(
                    Experiment.Kind.HUB_DEGREE,
                    "durable append",
                    WARM_UP,
                    () -> hub.append(HUB),
                    () -> hub.append(hub.clock % ORDINARY_ACCOUNTS)));
            return all;
        }
    }

    @Override
    public void close() {
        graph.close();
    }

    private void fill(int degree) {
        long edges = degree + ORDINARY_ACCOUNTS * (long) ORDINARY_DEGREE;
        while (clock < edges) {
            graph.update(tx -> {
                for (long end = Math.min(edges, clock + EDGES_PER_COMMIT); clock < end; ) {
                    pay(tx, clock < degree ? HUB : clock % ORDINARY_ACCOUNTS);
                }
            });
        }
    }

    private void pay(Transaction tx, long payer) {
        tx.addEdge(
                pays,
                tx.findOrAddVertex(account, payer),
                tx.findOrAddVertex(account, (long) random.nextInt(ORDINARY_ACCOUNTS)),
                Map.of("at", clock++, "amount", BigDecimal.valueOf(random.nextLong(MAX_CENTS), 2)));
    }

    private Race.Pass append(long payer) {
        graph.update(tx -> pay(tx, payer));
        return new Race.Pass(1, 0, true);
    }

    private Race.Pass latest(long key) {
        long edges = 0;
        for (int i = 0; i < READS_PER_PASS; i++) {
            try (ReadTransaction tx = graph.beginRead()) {
                EdgeCursor cursor = tx.cursor(pays, Direction.OUT)
                        .order(TimeOrder.NEWEST_FIRST)
                        .limit(LATEST);
                for (cursor.open(tx.findVertex(account, key), Window.ALL); cursor.next(); ) {
                    edges += cursor.amount() >= 0 ? 1 : 0;
                }
            }
        }
        return new Race.Pass(READS_PER_PASS, edges, edges);
    }

    private Race.Pass sum() {
        return once(tx -> tx.edges(tx.findVertex(account, HUB), pays, Direction.OUT, Window.ALL)
                .sumRemaining(pays.property("amount")));
    }

    private Race.Pass largest() {
        return once(tx -> {
            Expansion kept =
                    Step.of(pays, Direction.OUT, Window.ALL).truncated(LARGEST).expand(tx);
            List<Long> times = new ArrayList<>();
            for (kept.open(tx.findVertex(account, HUB)); kept.next(); ) {
                times.add(kept.time());
            }
            return times;
        });
    }

    private Race.Pass once(Function<ReadTransaction, Object> read) {
        try (ReadTransaction tx = graph.beginRead()) {
            Object answer = read.apply(tx);
            return new Race.Pass(1, tx.meter().edgesRead(), answer);
        }
    }
}
