package io.tidegraph.queries.finbench;

import io.tidegraph.Direction;
import io.tidegraph.Graph;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Schema;
import io.tidegraph.SchemaException;
import io.tidegraph.Transaction;
import io.tidegraph.Window;
import io.tidegraph.queries.Truncation;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * FinBench's 40 operations on one graph. Immutable and safe to share between threads; get it once and keep it.
 *
 * <p>Ids are FinBench's, that is, vertex keys. To a read an unknown id is a vertex without edges, a missing number is 0
 * and a missing flag is false. An amount passes a threshold if it is strictly greater. A write works within the
 * caller's transaction, and has changed nothing if it throws. A returned list or array is the caller's. An operation
 * that exhausts the transaction's budget throws {@link io.tidegraph.BudgetExceededException}.
 */
public final class FinBench {
    private static final long MICROS_PER_MILLI = 1000;
    private static final int DEFAULT_GUARANTEE_HOPS = 5;

    private final Types types;
    private final int guaranteeHops;
    private final Writes writes;
    private final ReadWrites readWrites;

    private FinBench(Types types, int guaranteeHops) {
        this.types = types;
        this.guaranteeHops = guaranteeHops;
        this.writes = new Writes(types);
        this.readWrites = new ReadWrites(types, guaranteeHops);
    }

    /**
     * The operations on the graph that has this schema.
     *
     * @throws SchemaException if it lacks FinBench's types
     */
    public static FinBench on(Schema schema) {
        return new FinBench(new Types(schema), DEFAULT_GUARANTEE_HOPS);
    }

    /** Declares those of FinBench's types that a graph lacks, and returns the operations on it. */
    public static FinBench declare(Graph graph) {
        graph.update(tx -> {
            FinBenchSchema.vertices().forEach(tx::declare);
            FinBenchSchema.edges().forEach(tx::declare);
        });
        return on(graph.schema());
    }

    /**
     * The same operations, except that {@link #tcr11} and {@link #trw3} follow chains of guarantees to their ends, as
     * the specification has it, and not for five hops. Cycles do no harm: the work grows with the guarantees reached.
     */
    public FinBench withUnboundedGuarantees() {
        return new FinBench(types, Integer.MAX_VALUE);
    }

    /** FinBench's window: the times strictly between two epoch milliseconds. */
    public static Window window(long startMillis, long endMillis) {
        long start = micros(startMillis);
        return Window.ofTicks(start == Long.MAX_VALUE ? start : start + 1, micros(endMillis));
    }

    /** Blocked media that signed in to the accounts 1 to 3 transfers downstream, in rising time. */
    public List<Rows.Tcr1> tcr1(ReadTransaction tx, long accountId, Window window, Truncation truncation) {
        try (PathReads reads = new PathReads(types, tx, window)) {
            return reads.blockedMedia(accountId, truncation);
        }
    }

    /** Loans deposited in the accounts 1 to 3 transfers upstream of a person's, in falling time. */
    public List<Rows.Tcr2> tcr2(ReadTransaction tx, long personId, Window window, Truncation truncation) {
        try (PathReads reads = new PathReads(types, tx, window)) {
            return reads.upstreamLoans(personId, truncation);
        }
    }

    /** The fewest transfers from one account to another; -1 if there is no path or they are the same. */
    public long tcr3(ReadTransaction tx, long fromId, long toId, Window window) {
        try (PathReads reads = new PathReads(types, tx, window)) {
            return reads.distance(fromId, toId);
        }
    }

    /** If the first account paid the second, the accounts that close a cycle of three transfers. */
    public List<Rows.Tcr4> tcr4(ReadTransaction tx, long firstId, long secondId, Window window) {
        try (PatternReads reads = new PatternReads(types, tx, window)) {
            return reads.cycles(firstId, secondId);
        }
    }

    /** The account ids along 1 to 3 transfers from a person's accounts, in rising time; longest first. */
    public List<long[]> tcr5(ReadTransaction tx, long personId, Window window, Truncation truncation) {
        try (PathReads reads = new PathReads(types, tx, window)) {
            return reads.transferTraces(personId, truncation);
        }
    }

    /** The accounts that received four or more transfers and withdrew to a card. */
    public List<Rows.Tcr6> tcr6(
            ReadTransaction tx,
            long cardId,
            double transferThreshold,
            double withdrawThreshold,
            Window window,
            Truncation truncation) {
        try (PatternReads reads = new PatternReads(types, tx, window)) {
            return reads.gatheredWithdrawals(cardId, transferThreshold, withdrawThreshold, truncation);
        }
    }

    /** An account's transfers in against its transfers out. */
    public Rows.Tcr7 tcr7(ReadTransaction tx, long accountId, double threshold, Window window, Truncation truncation) {
        try (PatternReads reads = new PatternReads(types, tx, window)) {
            return reads.inAndOut(reads.account(accountId), threshold, truncation);
        }
    }

    /** Where a loan went, along transfers and withdraws above {@code threshold} times their source's inflow. */
    public List<Rows.Tcr8> tcr8(
            ReadTransaction tx, long loanId, float threshold, Window window, Truncation truncation) {
        try (PathReads reads = new PathReads(types, tx, window)) {
            return reads.loanFlow(loanId, threshold, truncation);
        }
    }

    /** The ratios between an account's deposits, repays and transfers. */
    public Rows.Tcr9 tcr9(ReadTransaction tx, long accountId, double threshold, Window window, Truncation truncation) {
        try (PatternReads reads = new PatternReads(types, tx, window)) {
            return reads.loanRatios(accountId, threshold, truncation);
        }
    }

    /** The Jaccard similarity of the companies that two persons invested in; 0 if there are none. */
    public float tcr10(ReadTransaction tx, long firstId, long secondId, Window window) {
        try (PatternReads reads = new PatternReads(types, tx, window)) {
            return reads.investorSimilarity(firstId, secondId);
        }
    }

    /**
     * The loans of the persons 1 to 5 guarantees downstream of a person. The specification has no such bound; see
     * {@link #withUnboundedGuarantees}.
     */
    public Rows.Tcr11 tcr11(ReadTransaction tx, long personId, Window window, Truncation truncation) {
        try (PathReads reads = new PathReads(types, tx, window)) {
            return reads.guaranteedLoans(reads.person(personId), guaranteeHops, truncation);
        }
    }

    /** What a person's accounts sent to each account of a company. */
    public List<Rows.Tcr12> tcr12(ReadTransaction tx, long personId, Window window, Truncation truncation) {
        try (PatternReads reads = new PatternReads(types, tx, window)) {
            return reads.paymentsToCompanies(personId, truncation);
        }
    }

    /** An account's own properties; empty if there is no such account. */
    public Optional<Rows.Tsr1> tsr1(ReadTransaction tx, long accountId) {
        return SimpleReads.properties(types, tx, accountId);
    }

    /** The sum, maximum and number of an account's transfers out and in. */
    public Rows.Tsr2 tsr2(ReadTransaction tx, long accountId, Window window) {
        try (SimpleReads reads = new SimpleReads(types, tx, window)) {
            return reads.turnover(accountId);
        }
    }

    /** Transfers from blocked accounts as a share of all that an account ever received; -1 without any. */
    public float tsr3(ReadTransaction tx, long accountId, double threshold, Window window) {
        try (SimpleReads reads = new SimpleReads(types, tx, window)) {
            return reads.blockedShare(accountId, threshold);
        }
    }

    /** An account's transfers out, per receiver. */
    public List<Rows.Counterparty> tsr4(ReadTransaction tx, long accountId, double threshold, Window window) {
        try (SimpleReads reads = new SimpleReads(types, tx, window)) {
            return reads.counterparties(accountId, Direction.OUT, threshold);
        }
    }

    /** An account's transfers in, per sender. */
    public List<Rows.Counterparty> tsr5(ReadTransaction tx, long accountId, double threshold, Window window) {
        try (SimpleReads reads = new SimpleReads(types, tx, window)) {
            return reads.counterparties(accountId, Direction.IN, threshold);
        }
    }

    /** The ids, rising, of the blocked accounts that share a sender with an account. */
    public long[] tsr6(ReadTransaction tx, long accountId, Window window) {
        try (SimpleReads reads = new SimpleReads(types, tx, window)) {
            return reads.blockedSiblings(accountId);
        }
    }

    /** Adds a person. */
    public Outcome tw1(Transaction tx, Details.Person person) {
        return writes.addPerson(tx, person);
    }

    /** Adds a company. */
    public Outcome tw2(Transaction tx, Details.Company company) {
        return writes.addCompany(tx, company);
    }

    /** Adds a medium. */
    public Outcome tw3(Transaction tx, Details.Medium medium) {
        return writes.addMedium(tx, medium);
    }

    /** Adds an account that a person owns. */
    public Outcome tw4(Transaction tx, long personId, Instant time, Details.Account account) {
        return writes.addAccount(tx, types.person, personId, time, account);
    }

    /** Adds an account that a company owns. */
    public Outcome tw5(Transaction tx, long companyId, Instant time, Details.Account account) {
        return writes.addAccount(tx, types.company, companyId, time, account);
    }

    /** Adds a loan that a person applied for. */
    public Outcome tw6(Transaction tx, long personId, Instant time, Details.Loan loan) {
        return writes.addLoan(tx, types.person, personId, time, loan);
    }

    /** Adds a loan that a company applied for. */
    public Outcome tw7(Transaction tx, long companyId, Instant time, Details.Loan loan) {
        return writes.addLoan(tx, types.company, companyId, time, loan);
    }

    /** Adds a person's investment in a company. */
    public Outcome tw8(Transaction tx, Details.Link link, @Nullable Double ratio) {
        return Writes.addEdge(
                tx,
                types.invest,
                types.person,
                types.company,
                link,
                Values.of(link).with("ratio", ratio));
    }

    /** Adds a company's investment in a company. */
    public Outcome tw9(Transaction tx, Details.Link link, @Nullable Double ratio) {
        return Writes.addEdge(
                tx,
                types.invest,
                types.company,
                types.company,
                link,
                Values.of(link).with("ratio", ratio));
    }

    /** Adds a guarantee between persons. */
    public Outcome tw10(Transaction tx, Details.Link link, @Nullable String relation) {
        return Writes.addEdge(
                tx,
                types.guarantee,
                types.person,
                types.person,
                link,
                Values.of(link).with("relation", relation));
    }

    /** Adds a guarantee between companies. */
    public Outcome tw11(Transaction tx, Details.Link link, @Nullable String relation) {
        return Writes.addEdge(
                tx,
                types.guarantee,
                types.company,
                types.company,
                link,
                Values.of(link).with("relation", relation));
    }

    /** Adds a transfer between accounts. */
    public Outcome tw12(Transaction tx, Details.Link link, Details.Transfer transfer) {
        return Writes.addEdge(tx, types.transfer, types.account, types.account, link, Values.of(link, transfer));
    }

    /** Adds a withdraw between accounts. */
    public Outcome tw13(
            Transaction tx, Details.Link link, double amount, @Nullable String fromType, @Nullable String toType) {
        Values values = Values.of(link)
                .with("amount", amount)
                .with("fromType", fromType)
                .with("toType", toType);
        return Writes.addEdge(tx, types.withdraw, types.account, types.account, link, values);
    }

    /** Adds a repay from an account to a loan, whose balance stays as it is. */
    public Outcome tw14(Transaction tx, Details.Link link, double amount) {
        return Writes.addEdge(
                tx,
                types.repay,
                types.account,
                types.loan,
                link,
                Values.of(link).with("amount", amount));
    }

    /** Adds a deposit from a loan to an account. */
    public Outcome tw15(Transaction tx, Details.Link link, double amount) {
        return Writes.addEdge(
                tx,
                types.deposit,
                types.loan,
                types.account,
                link,
                Values.of(link).with("amount", amount));
    }

    /** Adds a medium's sign-in to an account. */
    public Outcome tw16(Transaction tx, Details.Link link, @Nullable String location) {
        return Writes.addEdge(
                tx,
                types.signIn,
                types.medium,
                types.account,
                link,
                Values.of(link).with("location", location));
    }

    /** Deletes an account, the loans it had a deposit from or repaid, and all their edges. */
    public Outcome tw17(Transaction tx, long accountId) {
        return writes.deleteAccount(tx, accountId);
    }

    /** Blocks an account. */
    public Outcome tw18(Transaction tx, long accountId) {
        return Writes.block(tx, types.account, accountId);
    }

    /** Blocks a person. */
    public Outcome tw19(Transaction tx, long personId) {
        return Writes.block(tx, types.person, personId);
    }

    /** Adds a transfer, or blocks both accounts if two transfers in the window lead back to its source. */
    public Outcome trw1(Transaction tx, Details.Link link, Details.Transfer transfer, Window window) {
        return readWrites.transferUnlessCycle(tx, link, transfer, window);
    }

    /** Adds a transfer, or blocks both accounts if with it the {@link #tcr7} ratio of each passes the threshold. */
    public Outcome trw2(
            Transaction tx,
            Details.Link link,
            Details.Transfer transfer,
            double amountThreshold,
            float ratioThreshold,
            Window window,
            Truncation truncation) {
        return readWrites.transferUnlessRatios(tx, link, transfer, amountThreshold, ratioThreshold, window, truncation);
    }

    /** Adds a guarantee, or blocks both persons if with it the giver's {@link #tcr11} sum passes the threshold. */
    public Outcome trw3(
            Transaction tx,
            Details.Link link,
            @Nullable String relation,
            double threshold,
            Window window,
            Truncation truncation) {
        Values values = Values.of(link).with("relation", relation);
        return readWrites.guaranteeUnlessLoans(tx, link, values, threshold, window, truncation);
    }

    private static long micros(long millis) {
        if (millis > Long.MAX_VALUE / MICROS_PER_MILLI) {
            return Long.MAX_VALUE;
        }
        return millis < Long.MIN_VALUE / MICROS_PER_MILLI ? Long.MIN_VALUE : millis * MICROS_PER_MILLI;
    }
}
