package io.tidegraph.queries.investigate.internal.features;

import io.tidegraph.Direction;
import io.tidegraph.queries.investigate.internal.stretch.RankedEdges;

/** The edges of a stretch of time, in memory. Accounts have the numbers of {@link RankedEdges}. Any thread may read it. */
record Stretch(RankedEdges edges, Amounts amounts, Runs outgoing, Runs incoming) {
    /** The past of the payment of this rank, as far as the stretch holds it. */
    Past pastOf(int rank) {
        Past.Payment payment = new Past.Payment(
                edges.sources[rank],
                edges.targets[rank],
                edges.times[rank],
                edges.amounts[rank],
                edges.currencies[rank]);
        return new Past() {
            @Override
            public Payment payment() {
                return payment;
            }

            @Override
            public Amounts amounts() {
                return amounts;
            }

            @Override
            public Run edges(long account, Direction direction, long from, long until, int limit) {
                return runs(direction).edges((int) account, from, until, limit, rank, payment.time());
            }

            @Override
            public Totals totals(long account, Direction direction, long from) {
                Run all = edges(account, direction, from, Long.MAX_VALUE, Integer.MAX_VALUE);
                return new Totals(all.size(), runs(direction).sum((int) account, all, payment.currency()));
            }
        };
    }

    private Runs runs(Direction direction) {
        return direction == Direction.OUT ? outgoing : incoming;
    }
}
