package io.tidegraph.txn.internal;

import io.tidegraph.Direction;
import io.tidegraph.EdgeCursor;
import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.Indexing;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeAxis;
import io.tidegraph.Transaction;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import io.tidegraph.Window;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.txn.internal.support.Tuning;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;

/** A small schema, and the payments that most tests need. */
record Bank(Graph graph, VertexType account, EdgeType pays) implements AutoCloseable {
    static Bank open(Path directory, Engine engine) {
        return open(directory, GraphOptions.defaults().withEngine(engine), Tuning.DEFAULT);
    }

    static Bank open(Path directory, Engine engine, Format format) {
        return open(directory, GraphOptions.defaults().withEngine(engine), Tuning.DEFAULT.withFormat(format));
    }

    static Bank open(Path directory, GraphOptions options, Tuning tuning) {
        Graph graph = StoreGraph.open(directory, options, tuning);
        VertexType account = graph.declare(VertexSpec.named("Account")
                .key("name", ValueType.STRING)
                .property("balance", ValueType.INTEGER)
                .property("email", ValueType.STRING)
                .index("email", Indexing.UNIQUE));
        EdgeType pays = graph.declare(EdgeSpec.named("pays")
                .between(account, account)
                .time("step", TimeAxis.INTEGER)
                .amount("amount", ValueType.INTEGER)
                .property("memo", ValueType.STRING));
        return new Bank(graph, account, pays);
    }

    long account(Transaction tx, String name) {
        return tx.findOrAddVertex(account, name);
    }

    long pay(Transaction tx, String from, String to, long step) {
        return tx.addEdge(pays, account(tx, from), account(tx, to), Map.of("step", step, "amount", 1));
    }

    /** Commits one payment for each step. */
    long pay(String from, String to, long... steps) {
        return graph.update(tx -> Arrays.stream(steps).forEach(step -> pay(tx, from, to, step)));
    }

    EdgeCursor paidBy(ReadTransaction tx, String name, long from, long until) {
        return tx.edges(tx.findVertex(account, name), pays, Direction.OUT, Window.ofTicks(from, until));
    }

    long payments() {
        return graph.read(tx -> tx.count(pays));
    }

    @Override
    public void close() {
        graph.close();
    }
}
