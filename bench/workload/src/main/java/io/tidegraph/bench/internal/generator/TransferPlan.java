package io.tidegraph.bench.internal.generator;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Consumer;

/** Decides who pays whom how often: each sender draws receivers in proportion to the in-degree they have to spare. */
final class TransferPlan {
    /** A sender gives up after so many receivers in a row that it never coexists with. */
    private static final int MAX_MISSES = 30;

    private static final int TRANSFERS_PER_BATCH = 4096;

    private final Population population;
    private final Draws draws;
    private final int[] spare;
    /** A Fenwick tree over {@link #spare}. */
    private final long[] sums;

    private final Consumer<int[]> batches;
    private final IntArrayList pairs = new IntArrayList();
    private long totalSpare;

    private TransferPlan(Population population, Draws draws, Consumer<int[]> batches) {
        this.population = population;
        this.draws = draws;
        this.batches = batches;
        spare = new int[population.accounts];
        sums = new long[population.accounts + 1];
        for (int account = 0; account < spare.length; account++) {
            addSpare(account, population.inDegrees[account]);
        }
    }

    /** Hands out arrays in which each sender is followed by its receiver, once per transfer. */
    static void draw(Population population, Draws draws, Consumer<int[]> batches) {
        TransferPlan plan = new TransferPlan(population, draws, batches);
        // Hubs go first, and are filled first, while there is every choice.
        population.hubs.stream().forEach(plan::send);
        population.hubs.stream().forEach(plan::fill);
        for (int sender = 0; sender < population.accounts; sender++) {
            plan.send(sender);
        }
        batches.accept(plan.pairs.toIntArray());
    }

    private void send(int sender) {
        for (int misses = 0; population.outDegrees[sender] > 0 && totalSpare > 0 && misses < MAX_MISSES; ) {
            misses = connect(sender, receiverAt(draws.between(0, totalSpare))) ? 0 : misses + 1;
        }
    }

    private void fill(int hub) {
        for (int misses = 0; spare[hub] > 0 && misses < MAX_MISSES; ) {
            misses = connect(draws.below(population.accounts), hub) ? 0 : misses + 1;
        }
    }

    private boolean connect(int sender, int receiver) {
        int room = Math.min(population.outDegrees[sender], spare[receiver]);
        if (room == 0 || sender == receiver || !population.account(sender).meets(population.account(receiver))) {
            return false;
        }
        int count = Math.min(room, draws.from(population.recipe.shape().multiplicity()));
        population.outDegrees[sender] -= count;
        addSpare(receiver, -count);
        for (int i = 0; i < count; i++) {
            pairs.add(sender);
            pairs.add(receiver);
            if (pairs.size() == 2 * TRANSFERS_PER_BATCH) {
                batches.accept(pairs.toIntArray());
                pairs.clear();
            }
        }
        return true;
    }

    private void addSpare(int account, int change) {
        spare[account] += change;
        totalSpare += change;
        for (int node = account + 1; node < sums.length; node += node & -node) {
            sums[node] += change;
        }
    }

    private int receiverAt(long place) {
        int account = 0;
        long left = place;
        for (int step = Integer.highestOneBit(spare.length); step > 0; step >>= 1) {
            if (account + step < sums.length && sums[account + step] <= left) {
                account += step;
                left -= sums[account];
            }
        }
        return account;
    }
}
