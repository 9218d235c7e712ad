package io.tidegraph.queries.investigate.internal.features;

import io.tidegraph.Direction;
import io.tidegraph.queries.investigate.internal.stretch.RankedEdges;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Every account's edges of one direction in a stretch of time. Once it is built, any thread may read it. */
final class Runs {
    /** More edges than this are summed from running totals, of which one is kept for every so many edges. */
    private static final int STRIDE = 16;

    private final Amounts amounts;
    private final Slots slots;
    private final int[] ranks;
    private final int[] starts;

    /** By account and currency, for the accounts that have more than {@link #STRIDE} edges. */
    private final Long2ObjectMap<Ledger> ledgers = new Long2ObjectOpenHashMap<>();

    Runs(RankedEdges edges, Direction direction, Amounts amounts) {
        this.amounts = amounts;
        int[] near = direction == Direction.OUT ? edges.sources : edges.targets;
        int[] far = direction == Direction.OUT ? edges.targets : edges.sources;
        int accounts = edges.accounts.size();
        slots = new Slots(edges.size);
        ranks = new int[edges.size];
        starts = new int[accounts + 1];
        for (int account : near) {
            starts[account]++;
        }
        for (int account = 1; account <= accounts; account++) {
            starts[account] += starts[account - 1];
        }
        for (int rank = edges.size - 1; rank >= 0; rank--) {
            int slot = --starts[near[rank]];
            long amount = edges.amounts[rank];
            ranks[slot] = rank;
            slots.put(slot, edges.times[rank], far[rank], amount, amounts.nearest(amount), edges.currencies[rank]);
        }
        // A slot of another account lies before every run of this one, and so does no harm as a repeat.
        int[] latest = new int[accounts];
        Arrays.fill(latest, Slots.FIRST);
        for (int account = 0; account < accounts; account++) {
            boolean busy = starts[account + 1] - starts[account] > STRIDE;
            for (int slot = starts[account]; slot < starts[account + 1]; slot++) {
                int peer = (int) slots.peer(slot);
                slots.setRepeats(slot, latest[peer]);
                latest[peer] = slot;
                if (busy) {
                    ledgers.computeIfAbsent(key(account, slots.currency(slot)), absent -> new Ledger())
                            .add(slot);
                }
            }
        }
    }

    /** As {@link Past#edges}, for the payment of this rank and time. */
    Past.Run edges(int account, long from, long until, int limit, int rank, long time) {
        int start = slotAt(from, starts[account], starts[account + 1]);
        int end = slotAt(Math.min(until, time + 1), start, starts[account + 1]);
        // Only an edge of the payment's own time needs its rank, which lies in another line of the cache.
        if (end > start && slots.time(end - 1) == time) {
            int found = Arrays.binarySearch(ranks, start, end, rank);
            end = found >= 0 ? found + 1 : -found - 1;
        }
        return new Past.Run(slots, Math.max(start, end - limit), end, end - start > limit);
    }

    BigDecimal sum(int account, Past.Run run, int currency) {
        if (run.size() > STRIDE) {
            Ledger ledger = ledgers.get(key(account, currency));
            return ledger == null ? BigDecimal.ZERO : ledger.before(run.end()).subtract(ledger.before(run.start()));
        }
        BigDecimal sum = BigDecimal.ZERO;
        for (int slot = run.start(); slot < run.end(); slot++) {
            if (slots.currency(slot) == currency) {
                sum = sum.add(amounts.exact(slots.amount(slot)));
            }
        }
        return sum;
    }

    private int slotAt(long time, int start, int end) {
        int low = start;
        int high = end;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (slots.time(middle) < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static long key(int account, int currency) {
        return (long) account << Integer.SIZE | currency;
    }

    /** One account's edges in one currency, with running totals. */
    private final class Ledger {
        private final IntArrayList entries = new IntArrayList();
        private final List<BigDecimal> totals = new ArrayList<>(List.of(BigDecimal.ZERO));

        void add(int slot) {
            entries.add(slot);
            if (entries.size() % STRIDE == 0) {
                totals.add(sumOfFirst(entries.size(), totals.size() - 1));
            }
        }

        BigDecimal before(int slot) {
            int found = Arrays.binarySearch(entries.elements(), 0, entries.size(), slot);
            int count = found >= 0 ? found : -found - 1;
            return sumOfFirst(count, count / STRIDE);
        }

        private BigDecimal sumOfFirst(int count, int knownTotal) {
            BigDecimal sum = totals.get(knownTotal);
            for (int i = knownTotal * STRIDE; i < count; i++) {
                sum = sum.add(amounts.exact(slots.amount(entries.getInt(i))));
            }
            return sum;
        }
    }
}
