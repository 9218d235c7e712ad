import static io.tidegraph.Direction.OUT;
import static io.tidegraph.ValueType.DECIMAL;
import static io.tidegraph.ValueType.STRING;
import static java.time.temporal.ChronoUnit.DAYS;

import io.tidegraph.EdgeCursor;
import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Graph;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import io.tidegraph.Window;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;

/** Pays 600 from one account to another, unless that takes the last day's total above 1,000. */
public final class FirstPayment {
    private FirstPayment() {}

    public static void main(String[] arguments) {
        BigDecimal amount = new BigDecimal("600.00");
        BigDecimal limit = new BigDecimal("1000.00");
        Instant now = Instant.now();
        try (Graph graph = Graph.open(Path.of("payments.db"))) {
            VertexType account = graph.declare(VertexSpec.named("Account").key("iban", STRING));
            EdgeType pays = graph.declare(EdgeSpec.named("pays").time("at").amount("amount", DECIMAL));
            boolean paid = graph.write(tx -> {
                long from = tx.findOrAddVertex(account, "DE02");
                EdgeCursor lastDay = tx.edges(from, pays, OUT, Window.since(now.minus(1, DAYS)));
                if (lastDay.sumRemaining(pays.property("amount")).add(amount).compareTo(limit) > 0) {
                    return false;
                }
                tx.addEdge(pays, from, tx.findOrAddVertex(account, "FR76"), Map.of("at", now, "amount", amount));
                return true;
            });
            System.out.println(paid ? "paid" : "over the daily limit");
        }
    }
}
