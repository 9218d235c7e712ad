package io.tidegraph.queries.finbench;

import io.tidegraph.EdgeType;
import io.tidegraph.Property;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Savepoint;
import io.tidegraph.Transaction;
import io.tidegraph.VertexType;
import io.tidegraph.Window;
import io.tidegraph.queries.Truncation;

/** The read-writes: add an edge, look for a risky pattern, and on finding it block both ends instead. */
final class ReadWrites {
    private final Types types;
    private final int guaranteeHops;

    ReadWrites(Types types, int guaranteeHops) {
        this.types = types;
        this.guaranteeHops = guaranteeHops;
    }

    Outcome transferUnlessCycle(Transaction tx, Details.Link link, Details.Transfer transfer, Window window) {
        try (PatternReads reads = new PatternReads(types, tx, window)) {
            return addUnless(
                    tx, types.transfer, types.accountBlocked, link, Values.of(link, transfer), reads::closesCycle);
        }
    }

    Outcome transferUnlessRatios(
            Transaction tx,
            Details.Link link,
            Details.Transfer transfer,
            double amountThreshold,
            float ratioThreshold,
            Window window,
            Truncation truncation) {
        try (PatternReads reads = new PatternReads(types, tx, window)) {
            Risk risk = (source, target) -> reads.inAndOut(source, amountThreshold, truncation)
                                    .inOutRatio()
                            > ratioThreshold
                    && reads.inAndOut(target, amountThreshold, truncation).inOutRatio() > ratioThreshold;
            return addUnless(tx, types.transfer, types.accountBlocked, link, Values.of(link, transfer), risk);
        }
    }

    Outcome guaranteeUnlessLoans(
            Transaction tx, Details.Link link, Values values, double threshold, Window window, Truncation truncation) {
        try (PathReads reads = new PathReads(types, tx, window)) {
            Risk risk = (source, target) ->
                    reads.guaranteedLoans(source, guaranteeHops, truncation).sumLoanAmount() > threshold;
            return addUnless(tx, types.guarantee, types.personBlocked, link, values, risk);
        }
    }

    private static Outcome addUnless(
            Transaction tx, EdgeType type, Property blocked, Details.Link link, Values values, Risk risk) {
        VertexType ends = (VertexType) blocked.owner();
        long source = tx.findVertex(ends, link.fromId());
        long target = tx.findVertex(ends, link.toId());
        if (source == ReadTransaction.NONE || target == ReadTransaction.NONE) {
            return Outcome.REJECTED;
        }
        if (tx.isTrue(source, blocked) || tx.isTrue(target, blocked)) {
            return Outcome.SKIPPED;
        }
        return Writes.atomically(tx, () -> {
            Savepoint withoutEdge = tx.savepoint();
            tx.addEdge(type, source, target, values.map);
            if (!risk.isPresent(source, target)) {
                return Outcome.COMMITTED;
            }
            tx.rollbackTo(withoutEdge);
            tx.updateVertex(source, Writes.BLOCKED);
            tx.updateVertex(target, Writes.BLOCKED);
            return Outcome.BLOCKED;
        });
    }

    private interface Risk {
        boolean isPresent(long source, long target);
    }
}
