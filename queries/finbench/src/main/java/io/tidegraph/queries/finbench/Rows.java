package io.tidegraph.queries.finbench;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The rows that FinBench's reads return, with its columns in its order. Floats are rounded to three decimals. The
 * specification fixes their components.
 */
public final class Rows {
    private Rows() {}

    /** An account at some distance, and a blocked medium that signed in to it. */
    public record Tcr1(
            long otherId,
            int accountDistance,
            long mediumId,
            @Nullable String mediumType) {}

    /** An account upstream, and the loans deposited in it. */
    public record Tcr2(long otherId, double sumLoanAmount, double sumLoanBalance) {}

    /** An account that closes a cycle: edge 2 leads from it to the first account, edge 3 to it from the second. */
    public record Tcr4(
            long otherId,
            long numEdge2,
            double sumEdge2Amount,
            double maxEdge2Amount,
            long numEdge3,
            double sumEdge3Amount,
            double maxEdge3Amount) {}

    /** An account that gathered transfers (edge 1) and withdrew to the card (edge 2). */
    public record Tcr6(long midId, double sumEdge1Amount, double sumEdge2Amount) {}

    /** Distinct senders and receivers, and money in over money out, or -1 if none went out. */
    public record Tcr7(int numSrc, int numDst, float inOutRatio) {}

    /** An account that a loan's money flowed to, with its inflow as a share of the loan. */
    public record Tcr8(long dstId, float ratio, int minDistanceFromLoan) {}

    /** Deposits over repays, deposits over transfers out, and transfers in over out; each -1 if its divisor is 0. */
    public record Tcr9(float ratioRepay, float ratioDeposit, float ratioTransfer) {}

    /** The loans of the persons along a chain of guarantees. */
    public record Tcr11(double sumLoanAmount, int numLoans) {}

    /** A company's account, and what a person's accounts sent it. */
    public record Tcr12(long compAccountId, double sumEdge2Amount) {}

    /** An account's own properties. */
    public record Tsr1(
            @Nullable Instant createTime,
            boolean isBlocked,
            @Nullable String type) {}

    /** Transfers out (edge 1) and in (edge 2). The maximum of none is -1. */
    public record Tsr2(
            double sumEdge1Amount,
            double maxEdge1Amount,
            long numEdge1,
            double sumEdge2Amount,
            double maxEdge2Amount,
            long numEdge2) {}

    /** The transfers to one receiver (TSR4) or from one sender (TSR5). */
    public record Counterparty(long id, int numEdges, double sumAmount) {}
}
