package example.payments;

import static io.tidegraph.ValueType.DECIMAL;
import static io.tidegraph.ValueType.STRING;

import io.tidegraph.EdgeAddition;
import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Graph;
import io.tidegraph.Transaction;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import io.tidegraph.queries.rules.Rules;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Books payments in a graph, under a daily limit. Any number of threads can use it. */
final class Ledger {
    /** It is stored with the graph, so it also binds the command line and any other program that writes there. */
    private static final String DAILY_LIMIT = """
            CREATE OR REPLACE RULE daily_limit FOR (payer)-[e:transfer]->() {
              MATCH (payer)-[recent:transfer]->() SINCE e.timestamp - duration('P1D')
              WITH sum(recent.amount) AS total
              WHERE total > 1000
              RETURN 'refuse' AS outcome, total
            }
            """;

    enum Answer {
        BOOKED,
        ALREADY_BOOKED,
        REFERENCE_TAKEN,
        REFUSED
    }

    private final Graph graph;
    private final Clock clock;
    private final VertexType account;
    private final EdgeType transfer;

    /** Declaring is safe at every start. */
    Ledger(Graph graph, Clock clock) {
        this.graph = graph;
        this.clock = clock;
        account = graph.declare(VertexSpec.named("Account").key("iban", STRING));
        transfer = graph.declare(EdgeSpec.named("transfer")
                .between(account, account)
                .time("timestamp")
                .amount("amount", DECIMAL)
                .id("reference", STRING));
        graph.update(tx -> Rules.create(tx, DAILY_LIMIT));
    }

    /** Returns once the payment, or the alert on its refusal, is on disk. */
    Answer pay(Payment payment) {
        return graph.write(tx -> {
            EdgeAddition addition = add(tx, payment);
            if (addition.status() != EdgeAddition.Status.ADDED) {
                // A payment that is sent again differs only in the time that we gave it.
                boolean same = List.of("timestamp").containsAll(addition.differences());
                return same ? Answer.ALREADY_BOOKED : Answer.REFERENCE_TAKEN;
            }
            return Rules.check(tx).outcome().undoesWrites() ? Answer.REFUSED : Answer.BOOKED;
        });
    }

    /** A line for each alert, oldest first. */
    List<String> alerts() {
        return graph.read(tx -> {
            List<String> lines = new ArrayList<>();
            Rules.alerts(tx, 0)
                    .forEachRemaining(alert -> lines.add(alert.ruling().rule() + " "
                            + alert.ruling().subject().get("from") + " "
                            + alert.ruling().evidence()));
            return lines;
        });
    }

    private EdgeAddition add(Transaction tx, Payment payment) {
        return tx.addEdgeOnce(
                transfer,
                tx.findOrAddVertex(account, payment.from()),
                tx.findOrAddVertex(account, payment.to()),
                Map.of("reference", payment.reference(), "timestamp", clock.instant(), "amount", payment.amount()));
    }
}
