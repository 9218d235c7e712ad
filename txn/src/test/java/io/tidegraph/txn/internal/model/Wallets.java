package io.tidegraph.txn.internal.model;

import io.tidegraph.Cardinality;
import io.tidegraph.Direction;
import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Graph;
import io.tidegraph.Indexing;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeAxis;
import io.tidegraph.TimeOrder;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import java.math.BigDecimal;
import java.util.Random;

/** The model's schema, and random values from ranges small enough to collide. */
public final class Wallets {
    static final int STEPS = 40;

    /** Longer than an index key, so that such values are stored by hash. */
    private static final String LONG_PREFIX = "w".repeat(300);

    private final Random random;
    private final int walletCount;

    public Wallets(Random random, int walletCount) {
        this.random = random;
        this.walletCount = walletCount;
    }

    public static void declare(Graph graph) {
        graph.declare(VertexSpec.named("Wallet")
                .key("name", ValueType.STRING)
                .property("score", ValueType.INTEGER)
                .property("email", ValueType.STRING)
                .index("score", Indexing.INDEXED)
                .index("email", Indexing.UNIQUE));
        graph.declare(EdgeSpec.named("pays")
                .between("Wallet", "Wallet")
                .id("ref", ValueType.STRING)
                .time("step", TimeAxis.INTEGER)
                .amount("amount", ValueType.DECIMAL)
                .property("memo", ValueType.STRING));
        graph.declare(EdgeSpec.named("backs").between("Wallet", "Wallet").cardinality(Cardinality.ONE_PER_SOURCE));
    }

    static VertexType wallet(ReadTransaction tx) {
        return tx.schema().vertexType("Wallet");
    }

    static EdgeType pays(ReadTransaction tx) {
        return tx.schema().edgeType("pays");
    }

    static long find(ReadTransaction tx, String name) {
        return tx.findVertex(wallet(tx), name);
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    /** Low numbers come up far more often, which makes hubs. */
    String name() {
        return text("w", Math.min(below(walletCount), below(2) == 0 ? below(2) : walletCount));
    }

    String email() {
        return text("e", below(3 * walletCount));
    }

    String ref() {
        return text("r", below(25 * walletCount));
    }

    long step() {
        return below(STEPS) - STEPS / 2;
    }

    BigDecimal amount() {
        BigDecimal amount = BigDecimal.valueOf(below(2000) - 100, below(3));
        return below(10) == 0 ? amount.add(BigDecimal.TEN.pow(30)) : amount;
    }

    Direction direction() {
        return Direction.values()[below(2)];
    }

    TimeOrder order() {
        return TimeOrder.values()[below(2)];
    }

    private static String text(String prefix, int number) {
        return (number % 5 == 4 ? LONG_PREFIX : prefix) + number;
    }
}
