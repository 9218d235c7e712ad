package io.tidegraph.bench.internal.generator;

import io.tidegraph.bench.internal.finbench.Operation;
import java.math.BigDecimal;
import java.util.List;

/** Writes the transfers, withdraws and loans, with their deposits and repays. */
final class Payments {
    private static final long MAX_CENTS = 1_000_000_000 - 1;
    private static final double WITHDRAWING_SHARE = 0.3;
    private static final int WITHDRAW_TRIES = 30;
    private static final double BORROWING_SHARE = 0.6;
    private static final int MAX_LOANS = 4;
    private static final int LOAN_STEPS = 10;
    private static final double CYCLES_PER_ACCOUNT = 0.01;

    // The shares of a loan's steps, in percent, that give the paper's counts. The rest do nothing.
    private static final int DEPOSITS = 33;
    private static final int REPAYS = 24;
    private static final int TRANSFERS = 34;

    private static final List<String> PAY_TYPES = List.of("Bank transfer", "Card", "Cash", "E-wallet");
    private static final List<String> PURPOSES = List.of("education", "equipment", "housing", "travel", "vehicle");

    private final Population population;
    private final Draws draws;
    private final Batch out;

    Payments(Batch out) {
        this.out = out;
        population = out.population;
        draws = out.draws;
    }

    /** Takes a batch of {@link TransferPlan}. */
    void writeTransfers(int[] pairs) {
        for (int i = 0; i < pairs.length; i += 2) {
            writeTransfer(pairs[i], pairs[i + 1]);
        }
    }

    void writeWithdraws(int account) {
        if (population.isDebitCard(account) || !draws.chance(WITHDRAWING_SHARE)) {
            return;
        }
        for (int i = 0; i < WITHDRAW_TRIES; i++) {
            int card = population.anyDebitCard(draws);
            out.writeEdge(
                    Operation.TW13,
                    population.account(account),
                    population.account(card),
                    draws.amountUpTo(MAX_CENTS),
                    population.typeOf(account),
                    population.typeOf(card),
                    draws.comment());
        }
    }

    /** Chance alone closes almost no cycle away from the hubs, and TCR4 would have little to find. */
    void maybeWriteCycle(int first) {
        if (draws.chance(CYCLES_PER_ACCOUNT)) {
            int second = draws.below(population.accounts);
            int third = draws.below(population.accounts);
            writeExtraTransfer(first, second);
            writeExtraTransfer(second, third);
            writeExtraTransfer(third, first);
        }
    }

    void writeLoans(int owner) {
        for (int loan = draws.chance(BORROWING_SHARE) ? draws.few(MAX_LOANS) : 0; loan > 0; loan--) {
            Entity borrower = population.owner(owner);
            writeLoan(
                    owner,
                    population.lasting((long) owner * MAX_LOANS + loan - 1, draws.timeShared(borrower, borrower)));
        }
    }

    private void writeLoan(int owner, Entity loan) {
        long cents = draws.between(10_000, 100_000_000) * 100;
        long balance = cents;
        long debt = cents;
        int firstAccount = population.firstAccountOf(owner);
        for (int step = 0; step < LOAN_STEPS; step++) {
            int account = firstAccount + draws.below(population.firstAccountOf(owner + 1) - firstAccount);
            int kind = draws.below(100);
            if (kind < DEPOSITS) {
                balance -= writeLoanPayment(Operation.TW15, account, loan, balance);
            } else if (kind < DEPOSITS + REPAYS) {
                debt -= writeLoanPayment(Operation.TW14, account, loan, debt);
            } else if (kind < DEPOSITS + REPAYS + TRANSFERS) {
                int other = draws.below(population.accounts);
                boolean outgoing = draws.chance(0.5);
                writeExtraTransfer(outgoing ? account : other, outgoing ? other : account);
            }
        }
        Entity borrower = population.owner(owner);
        out.write(
                population.isPerson(owner) ? Operation.TW6 : Operation.TW7,
                loan.created(),
                borrower.created(),
                borrower.id(),
                loan.id(),
                BigDecimal.valueOf(cents, 2),
                BigDecimal.valueOf(balance, 2),
                draws.pick(PURPOSES),
                BigDecimal.valueOf(draws.below(100), 3),
                "Lender " + draws.below(20),
                draws.comment());
    }

    /** Pays up to half of what is left, and returns the cents paid. */
    private long writeLoanPayment(Operation operation, int account, Entity loan, long centsLeft) {
        BigDecimal amount = draws.amountUpTo(centsLeft / 2);
        boolean paid = out.writeEdge(operation, population.account(account), loan, amount, draws.comment());
        return paid ? amount.unscaledValue().longValue() : 0;
    }

    /** A transfer outside the plan, which must not take a hub beyond the cap. */
    private void writeExtraTransfer(int from, int to) {
        if (from != to && !population.hubs.get(from) && !population.hubs.get(to)) {
            writeTransfer(from, to);
        }
    }

    private void writeTransfer(int from, int to) {
        out.writeEdge(
                Operation.TW12,
                population.account(from),
                population.account(to),
                draws.amountUpTo(MAX_CENTS),
                draws.between(100_000_000_000_000L, 1_000_000_000_000_000L),
                draws.comment(),
                draws.pick(PAY_TYPES),
                draws.pick(PURPOSES));
    }
}
