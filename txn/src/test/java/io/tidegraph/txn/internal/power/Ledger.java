package io.tidegraph.txn.internal.power;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Direction;
import io.tidegraph.EdgeCursor;
import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.IdCursor;
import io.tidegraph.Pipeline;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeAxis;
import io.tidegraph.Transaction;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import io.tidegraph.txn.internal.StoreGraph;
import io.tidegraph.txn.internal.support.Tuning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A store in which each client takes numbered steps that add, update and delete. All that it should hold follows from how
 * many steps each has taken, so a part of a commit cannot hide.
 */
public record Ledger(Graph graph, VertexType account, EdgeType pays) implements AutoCloseable {
    public static final int CLIENTS = 4;

    /** This client's steps go through a pipeline, whose position is their number. */
    static final int STREAMING_CLIENT = CLIENTS - 1;

    static final String STREAM = "steps";

    /** A payment is deleted this many steps later, which keeps the store small. */
    private static final int KEPT_STEPS = 20;

    private static final int STEPS_UNTIL_UPDATE = 7;
    private static final int STEPS_PER_FEE = 5;

    public static Ledger open(Path store, GraphOptions options, Tuning tuning) {
        Graph graph = StoreGraph.open(store, options, tuning);
        try {
            if (graph.schema().edgeTypes().isEmpty()) {
                graph.update(Ledger::setUp);
            }
            return new Ledger(
                    graph, graph.schema().vertexType("Account"), graph.schema().edgeType("pays"));
        } catch (RuntimeException e) {
            graph.close();
            throw e;
        }
    }

    /** Takes a client's next step, and returns its number. */
    public long step(Transaction tx, int client) {
        long payer = tx.findVertex(account, "client" + client);
        long step = raise(tx, payer);
        long payee = tx.findVertex(account, "shop" + step % 2);
        tx.addEdge(
                pays,
                payer,
                payee,
                Map.of("ref", ref(client, step), "step", step, "amount", 1, "memo", memo(client, step)));
        if (step > STEPS_UNTIL_UPDATE) {
            tx.updateEdge(tx.findEdge(pays, ref(client, step - STEPS_UNTIL_UPDATE)), Map.of("amount", 2));
        }
        if (step > KEPT_STEPS) {
            tx.deleteEdge(tx.findEdge(pays, ref(client, step - KEPT_STEPS)));
        }
        if (step % STEPS_PER_FEE == 0) {
            // All clients write this vertex, so their commits build on each other's.
            raise(tx, tx.findVertex(account, "fees"));
            tx.addVertex(account, Map.of("name", "receipt" + ref(client, step), "count", step));
            if (step > STEPS_PER_FEE) {
                tx.deleteVertex(tx.findVertex(account, "receipt" + ref(client, step - STEPS_PER_FEE)));
            }
        }
        return step;
    }

    /** How many steps each client has taken. */
    public List<Long> steps() {
        return graph.read(tx -> IntStream.range(0, CLIENTS)
                .mapToObj(client -> (Long) tx.get(tx.findVertex(account, "client" + client), "count"))
                .toList());
    }

    /** Requires that the store is sound and holds whole steps and nothing else, and returns how many. */
    public List<Long> audit() {
        assertThat(graph.check().problems()).isEmpty();
        List<Long> steps = steps();
        try (ReadTransaction tx = graph.beginRead()) {
            assertThat(contents(tx).stream().sorted().toList())
                    .isEqualTo(contentsAfter(steps).stream().sorted().toList());
            assertThat(tx.catalog().get(Pipeline.POSITIONS, STREAM).orElse("0"))
                    .as("the stream's position")
                    .isEqualTo(steps.get(STREAMING_CLIENT).toString());
        }
        return steps;
    }

    @Override
    public void close() {
        graph.close();
    }

    private static void setUp(Transaction tx) {
        VertexType account = tx.declare(
                VertexSpec.named("Account").key("name", ValueType.STRING).property("count", ValueType.INTEGER));
        tx.declare(EdgeSpec.named("pays")
                .between(account, account)
                .id("ref", ValueType.STRING)
                .time("step", TimeAxis.INTEGER)
                .amount("amount", ValueType.INTEGER)
                .property("memo", ValueType.STRING));
        List<String> names = new ArrayList<>(List.of("shop0", "shop1", "fees"));
        IntStream.range(0, CLIENTS).forEach(client -> names.add("client" + client));
        names.forEach(name -> tx.addVertex(account, Map.of("name", name, "count", 0)));
    }

    private List<String> contents(ReadTransaction tx) {
        List<String> lines = new ArrayList<>();
        EdgeCursor paid = tx.cursor(pays, Direction.OUT);
        for (IdCursor accounts = tx.scan(account); accounts.next(); ) {
            Object name = tx.key(accounts.id());
            lines.add(name + " " + tx.get(accounts.id(), "count"));
            for (paid.open(accounts.id(), Long.MIN_VALUE, Long.MAX_VALUE); paid.next(); ) {
                lines.add(payment(
                        name,
                        tx.key(paid.neighbour()),
                        paid.time(),
                        (long) paid.amount(),
                        paid.get(pays.property("memo"))));
            }
        }
        return lines;
    }

    private static List<String> contentsAfter(List<Long> steps) {
        long fees = steps.stream().mapToLong(taken -> taken / STEPS_PER_FEE).sum();
        List<String> lines = new ArrayList<>(List.of("shop0 0", "shop1 0", "fees " + fees));
        for (int client = 0; client < CLIENTS; client++) {
            long taken = steps.get(client);
            lines.add("client" + client + " " + taken);
            long lastFee = taken - taken % STEPS_PER_FEE;
            if (lastFee > 0) {
                lines.add("receipt" + ref(client, lastFee) + " " + lastFee);
            }
            for (long step = Math.max(0, taken - KEPT_STEPS) + 1; step <= taken; step++) {
                long amount = step + STEPS_UNTIL_UPDATE <= taken ? 2 : 1;
                lines.add(payment("client" + client, "shop" + step % 2, step, amount, memo(client, step)));
            }
        }
        return lines;
    }

    private static String payment(Object payer, Object payee, long step, long amount, Object memo) {
        return payer + " pays " + payee + " " + amount + " in step " + step + " for " + memo.hashCode();
    }

    private static long raise(Transaction tx, long vertex) {
        long count = (Long) tx.get(vertex, "count") + 1;
        tx.updateVertex(vertex, Map.of("count", count));
        return count;
    }

    private static String ref(int client, long step) {
        return client + "-" + step;
    }

    /** Some span several sectors, so that a commit can be torn in its middle. */
    private static String memo(int client, long step) {
        byte[] bytes = new byte[step % 6 == 0 ? 700 : 20];
        new Random(step * CLIENTS + client).nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
