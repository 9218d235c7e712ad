package io.tidegraph.queries;

import io.tidegraph.EdgeSpec;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Savepoint;
import io.tidegraph.TimeAxis;
import io.tidegraph.Transaction;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.queries.EdgeListModel.Pipe;
import io.tidegraph.txn.internal.StoreGraph;
import io.tidegraph.txn.internal.support.Tuning;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Drives a store with tiny blocks and a tiny cache, and a list of edges, through the same random history. */
class KernelPropertyTest {
    private static final int SEEDS = Integer.getInteger("tidegraph.seeds", 3);
    private static final int ROUNDS = 30;
    private static final int MIN_STATIONS = 14;

    /** Several that differ yet round to one double, and some that are equal yet written differently. */
    private static final List<Object> DECIMALS = Stream.of(
                    "1", "1.00", "1.00000000000000000001", "0.99999999999999999999", "-2.5", "0", "7", "1E+30")
            .<Object>map(BigDecimal::new)
            .toList();

    private static final Map<String, List<Object>> AMOUNTS = Map.of(
            "oil", DECIMALS,
            "gas", List.of(-1.5, -0.0, 0.0, 2.25, 3.0),
            "road", List.of(1L << 60, (1L << 60) + 1, (1L << 60) - 1, 5L));

    @TempDir
    Path directory;

    private Random random;
    private EdgeListModel model = new EdgeListModel();

    static Stream<Arguments> runs() {
        return Stream.of(Engine.values())
                .flatMap(engine -> IntStream.rangeClosed(1, SEEDS).mapToObj(seed -> Arguments.of(engine, seed)));
    }

    @ParameterizedTest(name = "{0}, seed {1}")
    @MethodSource("runs")
    void kernelsAgreeWithBruteForce(Engine engine, int seed) {
        random = new Random(seed);
        GraphOptions options = GraphOptions.defaults().withEngine(engine).withCacheBytes(16 << 10);
        try {
            for (int round = 0; round < ROUNDS; ) {
                try (Graph graph = StoreGraph.open(directory, options, Tuning.TINY)) {
                    declare(graph);
                    for (int end = round + 1 + random.nextInt(10); round < end; round++) {
                        playRound(graph);
                    }
                }
            }
        } catch (AssertionError | RuntimeException failure) {
            throw new AssertionError("Failed on " + engine + " with seed " + seed, failure);
        }
    }

    private static void declare(Graph graph) {
        graph.update(tx -> {
            tx.declare(VertexSpec.named("Station").key("name", ValueType.STRING));
            tx.declare(EdgeSpec.named("oil").time("step", TimeAxis.INTEGER).amount("volume", ValueType.DECIMAL));
            tx.declare(EdgeSpec.named("gas").time("step", TimeAxis.INTEGER).amount("volume", ValueType.FLOAT));
            tx.declare(EdgeSpec.named("cable").time("step", TimeAxis.INTEGER));
            tx.declare(EdgeSpec.named("road").amount("volume", ValueType.INTEGER));
        });
    }

    private void playRound(Graph graph) {
        EdgeListModel before = model.copy();
        try (ReadTransaction earlier = graph.beginRead();
                Transaction tx = graph.beginWrite()) {
            change(tx, 30);
            Savepoint savepoint = tx.savepoint();
            EdgeListModel saved = model.copy();
            change(tx, 10);
            check(model, tx);
            if (random.nextBoolean()) {
                tx.rollbackTo(savepoint);
                model = saved;
                check(model, tx);
            }
            if (random.nextInt(6) == 0) {
                model = before;
            } else {
                tx.commit();
            }
            check(before, earlier);
        }
        try (ReadTransaction tx = graph.beginRead()) {
            check(model, tx);
        }
    }

    private void check(EdgeListModel expected, ReadTransaction tx) {
        if (!expected.keys.isEmpty()) {
            new KernelChecks(random, expected, tx).checkAll();
        }
    }

    private void change(Transaction tx, int count) {
        for (int i = 0; i < count; i++) {
            while (model.keys.size() < MIN_STATIONS) {
                String name = name();
                model.keys.put(tx.addVertex("Station", Map.of("name", name)), name);
            }
            int kind = random.nextInt(200);
            if (kind == 0) {
                long station = station();
                tx.deleteVertex(station);
                model.keys.remove(station);
                model.pipes.removeIf(pipe -> pipe.source() == station || pipe.target() == station);
            } else if (kind < 4) {
                long station = station();
                model.keys.put(station, name());
                tx.updateVertex(station, Map.of("name", model.keys.get(station)));
            } else if (kind < 50 && !model.pipes.isEmpty()) {
                deleteOrUpdate(tx, model.pipes.remove(random.nextInt(model.pipes.size())));
            } else {
                String type = KernelChecks.TYPES.get(random.nextInt(KernelChecks.TYPES.size()));
                long source = station();
                long target = station();
                Map<String, Object> values = values(type);
                model.pipes.add(pipe(tx.addEdge(type, source, target, values), type, source, target, values));
            }
        }
    }

    private void deleteOrUpdate(Transaction tx, Pipe old) {
        if (random.nextBoolean()) {
            tx.deleteEdge(old.id());
        } else {
            Map<String, Object> values = values(old.type());
            tx.updateEdge(old.id(), values);
            model.pipes.add(pipe(old.id(), old.type(), old.source(), old.target(), values));
        }
    }

    private Map<String, Object> values(String type) {
        Map<String, Object> values = new HashMap<>();
        if (KernelChecks.TIMED_TYPES.contains(type)) {
            values.put("step", (long) random.nextInt(KernelChecks.TIMES) - KernelChecks.TIMES / 2);
        }
        List<Object> amounts = AMOUNTS.get(type);
        if (amounts != null) {
            values.put("volume", random.nextInt(10) == 0 ? null : amounts.get(random.nextInt(amounts.size())));
        }
        return values;
    }

    private static Pipe pipe(long id, String type, long source, long target, Map<String, Object> values) {
        BigDecimal amount = new BigDecimal(Objects.toString(values.get("volume"), "0"));
        return new Pipe(id, type, source, target, (Long) values.getOrDefault("step", 0L), amount);
    }

    /** Key order is unrelated to id order, so a cut that went by id would show. */
    private String name() {
        return Long.toHexString(random.nextLong());
    }

    private long station() {
        List<Long> stations = List.copyOf(model.keys.keySet());
        return stations.get(random.nextInt(1 + random.nextInt(stations.size())));
    }
}
