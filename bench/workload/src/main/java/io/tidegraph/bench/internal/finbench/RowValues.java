package io.tidegraph.bench.internal.finbench;

import io.tidegraph.queries.finbench.Rows;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes apart the rows that a {@link ReadCall} returns. */
public final class RowValues {
    private RowValues() {}

    /** A row's values in the specification's order, with times in epoch milliseconds and a path as a {@code long[]}. */
    public static List<@Nullable Object> of(Object row) {
        if (row instanceof Rows.Tcr1 r) {
            return list(r.otherId(), r.accountDistance(), r.mediumId(), r.mediumType());
        } else if (row instanceof Rows.Tcr2 r) {
            return list(r.otherId(), r.sumLoanAmount(), r.sumLoanBalance());
        } else if (row instanceof Rows.Tcr4 r) {
            return list(
                    r.otherId(),
                    r.numEdge2(),
                    r.sumEdge2Amount(),
                    r.maxEdge2Amount(),
                    r.numEdge3(),
                    r.sumEdge3Amount(),
                    r.maxEdge3Amount());
        } else if (row instanceof Rows.Tcr6 r) {
            return list(r.midId(), r.sumEdge1Amount(), r.sumEdge2Amount());
        } else if (row instanceof Rows.Tcr7 r) {
            return list(r.numSrc(), r.numDst(), r.inOutRatio());
        } else if (row instanceof Rows.Tcr8 r) {
            return list(r.dstId(), r.ratio(), r.minDistanceFromLoan());
        } else if (row instanceof Rows.Tcr9 r) {
            return list(r.ratioRepay(), r.ratioDeposit(), r.ratioTransfer());
        } else if (row instanceof Rows.Tcr11 r) {
            return list(r.sumLoanAmount(), r.numLoans());
        } else if (row instanceof Rows.Tcr12 r) {
            return list(r.compAccountId(), r.sumEdge2Amount());
        } else if (row instanceof Rows.Tsr1 r) {
            Instant created = r.createTime();
            return list(created == null ? null : created.toEpochMilli(), r.isBlocked(), r.type());
        } else if (row instanceof Rows.Tsr2 r) {
            return list(
                    r.sumEdge1Amount(),
                    r.maxEdge1Amount(),
                    r.numEdge1(),
                    r.sumEdge2Amount(),
                    r.maxEdge2Amount(),
                    r.numEdge2());
        } else if (row instanceof Rows.Counterparty r) {
            return list(r.id(), r.numEdges(), r.sumAmount());
        }
        return List.of(row);
    }

    private static List<@Nullable Object> list(@Nullable Object... values) {
        return Arrays.asList(values);
    }
}
