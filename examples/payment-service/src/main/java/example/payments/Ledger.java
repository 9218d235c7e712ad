package example.payments;

import static io.tidegraph.ValueType.BOOLEAN;
import static io.tidegraph.ValueType.DECIMAL;
import static io.tidegraph.ValueType.STRING;

import io.tidegraph.EdgeAddition;
import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Graph;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Transaction;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import io.tidegraph.queries.rules.Rules;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Books payments in a graph, under three rules. Any number of threads can use it. */
final class Ledger {
    /** They are stored with the graph, so they also bind the command line and any other program that writes there. */
    private static final List<String> RULES = List.of("""
            CREATE OR REPLACE RULE daily_limit FOR ()-[e:transfer]->() {
              CALL flow.velocity(e, 'payer', duration('P1D')) YIELD total WHERE total > 1000
              RETURN 'refuse' AS outcome, total
            } OPTIONS {final: true}
            """, """
            CREATE OR REPLACE RULE no_round_trip FOR ()-[e:transfer]->() {
              CALL flow.closesCycle(e, 12, duration('P7D')) YIELD edges
              RETURN 'refuse' AS outcome, [edge IN edges | edge.reference] AS cycle
            } OPTIONS {final: true}
            """, """
            CREATE OR REPLACE RULE new_payee FOR ()-[e:transfer WHERE e.amount > 800]->() {
              CALL flow.newPayee(e) YIELD isNew WHERE isNew
              RETURN 'flag' AS outcome, e.amount AS amount
            }
            """);

    enum Answer {
        BOOKED,
        ALREADY_BOOKED,
        /** It is stored, but a person should look at it before the money leaves. */
        HELD,
        REFERENCE_TAKEN,
        REFUSED
    }

    private final Graph graph;

    private final VertexType account;
    private final EdgeType transfer;

    /** Declaring is safe at every start. */
    Ledger(Graph graph) {
        this.graph = graph;
        account = graph.declare(VertexSpec.named("Account").key("iban", STRING));
        transfer = graph.declare(EdgeSpec.named("transfer")
                .between(account, account)
                .time("timestamp")
                .amount("amount", DECIMAL)
                .currency("currency")
                .id("reference", STRING)
                .property("reversed", BOOLEAN));
        graph.update(tx -> RULES.forEach(rule -> Rules.create(tx, rule)));
    }

    /** Returns once the payment, or the alert on its refusal, is on disk. */
    Answer pay(Payment payment) {
        return graph.write(tx -> {
            EdgeAddition addition = add(tx, payment);
            if (addition.status() == EdgeAddition.Status.PRESENT_WITH_OTHER_CONTENTS) {
                return Answer.REFERENCE_TAKEN;
            }
            // A payment that comes again gets its first verdict, so a retry releases nothing.
            return switch (Rules.check(tx).outcome()) {
                case PASS -> addition.status() == EdgeAddition.Status.ADDED ? Answer.BOOKED : Answer.ALREADY_BOOKED;
                case FLAG -> Answer.HELD;
                case SKIP, REFUSE -> Answer.REFUSED;
            };
        });
    }

    /** Marks a payment. Its amount stays, or features taken later would tell a model of the reversal. Returns false if there is no such payment. */
    boolean reverse(String reference) {
        return graph.write(tx -> {
            long edge = tx.findEdge(transfer, reference);
            if (edge != ReadTransaction.NONE) {
                tx.updateEdge(edge, Map.of("reversed", true));
            }
            return edge != ReadTransaction.NONE;
        });
    }

    /** What became of a payment, and by which rules. */
    Optional<String> decision(String reference) {
        return graph.read(tx -> Rules.decision(tx, transfer, reference))
                .map(decision -> decision.verdict().outcome() + " by "
                        + decision.rules().keySet() + " at version " + decision.version());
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
                Map.of(
                        "reference",
                        payment.reference(),
                        "timestamp",
                        payment.time(),
                        "amount",
                        payment.amount(),
                        "currency",
                        payment.currency()));
    }
}
