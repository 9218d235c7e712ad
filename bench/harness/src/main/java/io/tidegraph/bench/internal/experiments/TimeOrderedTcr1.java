package io.tidegraph.bench.internal.experiments;

import io.tidegraph.Direction;
import io.tidegraph.EdgeCursor;
import io.tidegraph.Property;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeAxis;
import io.tidegraph.TimeOrder;
import io.tidegraph.Window;
import io.tidegraph.bench.internal.finbench.Request;
import io.tidegraph.queries.finbench.FinBench;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * TCR1 with a switch: it either seeks to each window, or reads whole runs and tests each edge's time, as a store without
 * time order must. Both ways take the truncation's place from the time order, and keep all edges that tie there.
 */
final class TimeOrderedTcr1 {
    private static final int HOPS = 3;

    private final ReadTransaction tx;
    private final boolean seeks;
    private final EdgeCursor transfers;
    private final EdgeCursor signIns;
    private final Property blocked;

    record Row(int distance, long account, long medium) {}

    private interface Visitor {
        void visit(long neighbour, long time);
    }

    TimeOrderedTcr1(ReadTransaction tx, boolean seeks) {
        this.tx = tx;
        this.seeks = seeks;
        transfers = tx.cursor(tx.schema().edgeType("transfer"), Direction.OUT);
        signIns = tx.cursor(tx.schema().edgeType("signIn"), Direction.IN);
        blocked = tx.schema().vertexType("Medium").property("isBlocked");
    }

    List<Row> run(Request request) {
        Window window = FinBench.window(request.integer("startTime"), request.integer("endTime"));
        long from = TimeAxis.TIMESTAMP.from(window);
        long until = TimeAxis.TIMESTAMP.until(window);
        long limit = request.integer("truncationLimit");
        Set<Row> found = new LinkedHashSet<>();
        Map<Long, Long> departures =
                Map.of(tx.findVertex(tx.schema().vertexType("Account"), request.integer("id")), from);
        for (int hop = 1; hop <= HOPS; hop++) {
            Map<Long, Long> next = new HashMap<>();
            departures.forEach((account, earliest) -> visit(
                    transfers,
                    account,
                    Math.max(earliest, transfers.timeAtRank(account, TimeOrder.NEWEST_FIRST, limit)),
                    until,
                    (other, time) -> next.merge(other, time + 1, Math::min)));
            int distance = hop;
            next.keySet()
                    .forEach(account -> visit(signIns, account, from, until, (medium, time) -> {
                        if (tx.isTrue(medium, blocked)) {
                            found.add(new Row(distance, tx.longKey(account), tx.longKey(medium)));
                        }
                    }));
            departures = next;
        }
        List<Row> rows = new ArrayList<>(found);
        rows.sort(Comparator.comparingInt(Row::distance)
                .thenComparingLong(Row::account)
                .thenComparingLong(Row::medium));
        return rows;
    }

    private void visit(EdgeCursor edges, long vertex, long from, long until, Visitor visitor) {
        edges.open(vertex, seeks ? from : Long.MIN_VALUE, seeks ? until : Long.MAX_VALUE);
        while (edges.next()) {
            if (seeks || (edges.time() >= from && edges.time() < until)) {
                visitor.visit(edges.neighbour(), edges.time());
            }
        }
    }
}
