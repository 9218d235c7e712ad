package io.tidegraph.queries.rules;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TidegraphException;
import io.tidegraph.Transaction;
import io.tidegraph.VertexType;
import io.tidegraph.queries.language.Language;
import io.tidegraph.queries.language.Query;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a store with accounts 1 to 9, and short ways to pay and to query. */
abstract class OnBank {
    static final Path CHECKOUT = Path.of(System.getProperty("tidegraph.checkout"));

    /** No payment goes back to an account that has paid its payer, and none involves a blocked account. */
    static final String NO_RETURN = """
        CREATE RULE no_return FOR (a)-[e:pay]->(b) {
          MATCH (b)-[earlier:pay]->(a) RETURN 'refuse' AS outcome, earlier
        } ON REFUSE { SET a.blocked = true, b.blocked = true }""";

    static final String LARGE = """
        CREATE RULE large FOR (a)-[e:pay WHERE e.amount > 100]->() { RETURN 'flag' AS outcome, e.amount AS amount }
        ON FLAG { SET a.flags = coalesce(a.flags, 0) + 1 }""";

    @TempDir
    Path directory;

    Graph graph;

    @BeforeEach
    void open() {
        open(directory.resolve("db"), GraphOptions.defaults());
    }

    void open(Path store, GraphOptions options) {
        graph = Graph.open(store, options);
        run("""
            CREATE GRAPH TYPE {
              (:Account {id INTEGER KEY, blocked BOOLEAN, flags INTEGER}),
              (:Account)-[:pay {t TIMESTAMP TIME, amount DECIMAL AMOUNT, ref STRING ID, note STRING}]->(:Account),
              (:Account)-[:cash {day DATE TIME, amount DECIMAL AMOUNT}]->(:Account)
            };
            UNWIND range(1, 9) AS id CREATE (:Account {id: id})""");
    }

    @AfterEach
    void close() {
        graph.close();
    }

    /** Its time is its amount, in milliseconds, and its id is made of all three. */
    static long pay(Transaction tx, long from, long to, long amount) {
        VertexType account = tx.schema().vertexType("Account");
        return tx.addEdgeOnce(
                        tx.schema().edgeType("pay"),
                        tx.findOrAddVertex(account, from),
                        tx.findOrAddVertex(account, to),
                        Map.of(
                                "t",
                                Instant.ofEpochMilli(amount),
                                "amount",
                                amount,
                                "ref",
                                from + ">" + to + ":" + amount))
                .edge();
    }

    Verdict checked(long from, long to, long amount) {
        return graph.write(tx -> {
            pay(tx, from, to, amount);
            return Rules.check(tx);
        });
    }

    /** The rows of the last statement, as text. */
    String run(String script) {
        String rows = "";
        for (Query query : Language.standard().prepareAll(script)) {
            rows = query.run(graph, Map.of()).toList().toString();
        }
        return rows;
    }

    void assertFails(String script, String... parts) {
        assertThatThrownBy(() -> run(script))
                .isInstanceOf(TidegraphException.class)
                .hasMessageContainingAll(parts);
    }

    String payments() {
        return run("MATCH ()-[e:pay]->() WITH e ORDER BY e.ref RETURN collect(e.ref)");
    }

    String blocked() {
        return run("MATCH (a:Account) WHERE a.blocked WITH a ORDER BY a.id RETURN collect(a.id)");
    }

    List<Alert> alerts(long after) {
        List<Alert> alerts = new ArrayList<>();
        try (ReadTransaction tx = graph.beginRead()) {
            Rules.alerts(tx, after).forEachRemaining(alerts::add);
        }
        return alerts;
    }
}
