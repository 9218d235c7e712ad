package io.tidegraph.bench.internal.micro;

import io.tidegraph.Graph;
import io.tidegraph.queries.finbench.Details;
import io.tidegraph.queries.finbench.FinBench;
import java.time.Instant;
import java.util.List;

/**
 * A ring of accounts in which every edge is a bundle of parallel ones. Thicker bundles change the edges that a read
 * scans and neither the vertices it meets nor its rows, so any allocation per edge shows.
 */
final class Bundles {
    static final List<MultiHop.Start> STARTS = List.of(new MultiHop.Start(0, 8));

    private static final int ACCOUNTS = 16;
    private static final int FAN_OUT = 2;

    private Bundles() {}

    static void fill(Graph graph, int thickness) {
        FinBench ops = FinBench.declare(graph);
        graph.update(tx -> {
            ops.tw3(tx, new Details.Medium(0, true, null, "POS", null, null));
            for (long id = 0; id < ACCOUNTS; id++) {
                ops.tw1(tx, new Details.Person(id, false, null, null, null, null, null, null));
                ops.tw4(
                        tx,
                        id,
                        Instant.EPOCH,
                        new Details.Account(id, false, "", null, null, null, null, null, null, null));
                ops.tw6(tx, id, Instant.EPOCH, new Details.Loan(id, 100, 50, null, null, null, null));
            }
            for (long id = 0; id < ACCOUNTS; id++) {
                Instant time = Instant.ofEpochSecond(id + 1);
                for (int copy = 0; copy < thickness; copy++) {
                    ops.tw16(tx, new Details.Link(0, id, time, null), null);
                    ops.tw15(tx, new Details.Link(id, id, time, null), 1);
                    for (int step = 1; step <= FAN_OUT; step++) {
                        Details.Link link = new Details.Link(id, (id + step) % ACCOUNTS, time, null);
                        ops.tw12(tx, link, new Details.Transfer(1, null, null, null));
                    }
                }
            }
        });
    }
}
