package io.tidegraph.bench.internal.generator;

import io.tidegraph.bench.internal.finbench.Operation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Creates the transfers, withdraws and loans, with their deposits and repays. */
final class Payments {
    private static final double DEGREE_EXPONENT = 2.241;
    private static final int DEGREE_CAP = 1000;
    private static final double MULTIPLICITY_EXPONENT = 1.388;
    private static final int MULTIPLICITY_CAP = 100;
    private static final long MAX_AMOUNT = 10_000_000;
    private static final double WITHDRAWING_SHARE = 0.3;
    private static final int WITHDRAW_TRIES = 30;
    private static final double BORROWING_SHARE = 0.6;
    private static final int LOAN_STEPS = 10;
    private static final int ACCOUNTS_PER_CYCLE = 100;
    private static final double LOAN_PAYMENT_SHARE = 0.58;
    private static final double DEPOSIT_SHARE = 0.58;
    private static final List<String> PAY_TYPES = List.of("Bank transfer", "Card", "Cash", "E-wallet");
    private static final List<String> PURPOSES = List.of("education", "equipment", "housing", "travel", "vehicle");

    final List<Entity> loans = new ArrayList<>();

    /** The ends of transfers that lie on a cycle of three. */
    final List<Pair> onCycles = new ArrayList<>();

    private final Population population;
    private final Draws draws;
    private final DatasetWriter out;

    Payments(Population population, Draws draws, DatasetWriter out) {
        this.population = population;
        this.draws = draws;
        this.out = out;
    }

    record Pair(Entity from, Entity to) {}

    void writeAll() {
        writeTransfers();
        writeCycles();
        for (Entity account : population.accounts) {
            if (!account.type().equals(Population.DEBIT_CARD) && draws.chance(WITHDRAWING_SHARE)) {
                writeWithdraws(account);
            }
        }
        for (Population.Owner owner : population.owners) {
            if (!owner.accounts().isEmpty() && draws.chance(BORROWING_SHARE)) {
                for (int i = draws.few(4); i > 0; i--) {
                    writeLoan(owner);
                }
            }
        }
    }

    /** Each account gets a power-law number of places to receive in, and senders fill places drawn at random. */
    private void writeTransfers() {
        List<Entity> accounts = population.accounts;
        int[] placesLeft = new int[accounts.size()];
        List<Integer> places = new ArrayList<>();
        for (int i = 0; i < placesLeft.length; i++) {
            placesLeft[i] = draws.powerLaw(DEGREE_EXPONENT, DEGREE_CAP);
            places.addAll(Collections.nCopies(placesLeft[i], i));
        }
        for (Entity sender : accounts) {
            int toSend = draws.powerLaw(DEGREE_EXPONENT, DEGREE_CAP);
            for (int tries = 4 * toSend; toSend > 0 && tries > 0; tries--) {
                int index = draws.pick(places);
                Entity receiver = accounts.get(index);
                int room = Math.min(toSend, placesLeft[index]);
                int count = Math.min(room, draws.powerLaw(MULTIPLICITY_EXPONENT, MULTIPLICITY_CAP));
                int sent = 0;
                while (sent < count && writeTransfer(sender, receiver)) {
                    sent++;
                }
                toSend -= sent;
                placesLeft[index] -= sent;
            }
        }
    }

    /** Chance alone closes almost no cycle, and TCR4 would have nothing to find. */
    private void writeCycles() {
        List<Entity> accounts = population.accounts;
        while (onCycles.size() <= accounts.size() / ACCOUNTS_PER_CYCLE) {
            Entity first = draws.pick(accounts);
            Entity second = draws.pick(accounts);
            Entity third = draws.pick(accounts);
            if (writeTransfer(first, second) && writeTransfer(second, third) && writeTransfer(third, first)) {
                onCycles.add(new Pair(first, second));
            }
        }
    }

    private boolean writeTransfer(Entity from, Entity to) {
        return !from.equals(to)
                && out.writeEdge(
                        Operation.TW12,
                        from,
                        to,
                        draws.amountBelow(MAX_AMOUNT),
                        draws.between(100_000_000_000_000L, 1_000_000_000_000_000L),
                        draws.comment(),
                        draws.pick(PAY_TYPES),
                        draws.pick(PURPOSES));
    }

    private void writeWithdraws(Entity account) {
        for (int i = 0; i < WITHDRAW_TRIES; i++) {
            Entity card = draws.pick(population.debitCards);
            BigDecimal amount = draws.amountBelow(MAX_AMOUNT);
            out.writeEdge(Operation.TW13, account, card, amount, account.type(), card.type(), draws.comment());
        }
    }

    private void writeLoan(Population.Owner owner) {
        Entity borrower = owner.entity();
        long created = draws.timeShared(borrower, borrower);
        Entity loan = new Entity(loans.size() + 1L, created);
        loans.add(loan);
        long amount = draws.between(10_000, 100_000_000);
        out.write(
                owner.isPerson() ? Operation.TW6 : Operation.TW7,
                created,
                borrower.created(),
                borrower.id(),
                loan.id(),
                amount,
                draws.amountBelow(amount),
                draws.pick(PURPOSES),
                BigDecimal.valueOf(draws.below(100), 3),
                "Lender " + draws.below(20),
                draws.comment());
        for (int step = 0; step < LOAN_STEPS; step++) {
            Entity account = draws.pick(owner.accounts());
            if (draws.chance(LOAN_PAYMENT_SHARE)) {
                Operation operation = draws.chance(DEPOSIT_SHARE) ? Operation.TW15 : Operation.TW14;
                out.writeEdge(operation, account, loan, draws.amountBelow(amount / 4), draws.comment());
            } else if (draws.chance(0.5)) {
                writeTransfer(account, draws.pick(population.accounts));
            } else {
                writeTransfer(draws.pick(population.accounts), account);
            }
        }
    }
}
