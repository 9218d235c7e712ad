package io.tidegraph.queries.investigate.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The holdings above one company, in arrays. Parties are numbered nearest first, the company being 0. */
final class HoldingWeb {
    static final int NOBODY = -1;

    /** After so many more hops than there are parties, a share that is still going round is taken to be endless. */
    private static final int MAX_ROUNDS = 100_000;

    /** A holding through which less than one part in so many of a share flows is no evidence of it. */
    private static final int NEGLIGIBLE = 1000;

    final List<Party> parties = new ArrayList<>();

    private final int maxHops;
    private final Sink sink;
    private final IntArrayList distances = new IntArrayList();

    /** By party: the first holding of its shortest chain, and where the holdings in it start. */
    private final IntArrayList nearest = new IntArrayList();

    private final IntArrayList firstHolder = new IntArrayList();

    /** By holding. */
    private final IntArrayList owners = new IntArrayList();

    private final IntArrayList companies = new IntArrayList();
    private final LongArrayList ratios = new LongArrayList();
    private final LongArrayList edges = new LongArrayList();

    /** Each party's own holdings, as a linked list. */
    private final int[] firstHeld;

    private final int[] nextHeld;

    HoldingWeb(Party company, int maxHops, Sink sink) {
        this.maxHops = maxHops;
        this.sink = sink;
        Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
        numbers.defaultReturnValue(NOBODY);
        number(company, 0, numbers);
        for (int owned = 0; owned < parties.size(); owned++) {
            firstHolder.add(owners.size());
            int distance = distances.getInt(owned);
            for (Party.Holding holding : distance < maxHops ? parties.get(owned).holders : List.<Party.Holding>of()) {
                owners.add(number(holding.owner(), distance + 1, numbers));
                companies.add(owned);
                ratios.add(holding.ratio());
                edges.add(holding.edge());
            }
        }
        firstHolder.add(owners.size());
        firstHeld = new int[parties.size()];
        nextHeld = new int[owners.size()];
        Arrays.fill(firstHeld, NOBODY);
        for (int holding = 0; holding < nextHeld.length; holding++) {
            nextHeld[holding] = firstHeld[owners.getInt(holding)];
            firstHeld[owners.getInt(holding)] = holding;
        }
    }

    /**
     * Each party's share of {@code company}: the products of the ratios, summed over the chains of at least {@code
     * minHops} that do not go on above {@code top}. It goes up one hop at a time, until nothing is left to pass on.
     */
    long[] shares(int company, int top, int minHops) {
        long[] totals = new long[parties.size()];
        long[] level = new long[totals.length];
        long[] next = new long[totals.length];
        IntArrayList active = IntArrayList.of(company);
        level[company] = Fractions.WHOLE;
        for (long hops = 1; hops <= maxHops && !active.isEmpty(); hops++) {
            sink.tick();
            IntArrayList reached = new IntArrayList();
            for (int i = 0; i < active.size(); i++) {
                int owned = active.getInt(i);
                if (owned != top || hops == 1) {
                    passUp(owned, level[owned], next, reached, totals);
                }
                level[owned] = 0;
            }
            boolean undying = maxHops == Settings.UNLIMITED && hops - minHops - totals.length > MAX_ROUNDS;
            for (int i = 0; i < reached.size(); i++) {
                int owner = reached.getInt(i);
                level[owner] = next[owner];
                next[owner] = 0;
                totals[owner] = Fractions.plus(totals[owner], hops < minHops ? 0 : level[owner]);
                if (undying || totals[owner] == Fractions.ENDLESS) {
                    markEndless(owner, top, totals);
                }
            }
            active = reached;
        }
        return totals;
    }

    /** The holdings that carry an investor's share, given all parties' shares by any chain. */
    LongList evidence(int investor, long share, long[] shares) {
        double least = (double) share / NEGLIGIBLE;
        Set<Integer> carrying = new HashSet<>();
        Map<Integer, Long> strongest = new HashMap<>();
        Map<Integer, Long> level = Map.of(investor, Fractions.WHOLE);
        for (int hops = 1; !level.isEmpty(); hops++) {
            sink.tick();
            Map<Integer, Long> next = new HashMap<>();
            for (Map.Entry<Integer, Long> owner : level.entrySet()) {
                for (int holding = firstHeld[owner.getKey()]; holding != NOBODY; holding = nextHeld[holding]) {
                    int owned = companies.getInt(holding);
                    long product = Fractions.times(owner.getValue(), ratios.getLong(holding));
                    double onward = (double) shares[owned] / Fractions.WHOLE + (owned == 0 ? 1 : 0);
                    if (owned != investor && distances.getInt(owned) <= maxHops - hops && product * onward >= least) {
                        carrying.add(holding);
                        if (product > strongest.getOrDefault(owned, 0L)) {
                            strongest.put(owned, product);
                            next.put(owned, product);
                        }
                    }
                }
            }
            level = next;
        }
        // Where a share is spread very thin, no chain stands out.
        for (int party = investor; party != 0; party = companies.getInt(nearest.getInt(party))) {
            carrying.add(nearest.getInt(party));
        }
        return leadingToCompany(carrying);
    }

    private LongList leadingToCompany(Set<Integer> holdings) {
        Map<Integer, List<Integer>> byCompany = holdings.stream().collect(Collectors.groupingBy(companies::getInt));
        LongList found = new LongArrayList();
        Deque<Integer> waiting = new ArrayDeque<>(List.of(0));
        while (!waiting.isEmpty()) {
            for (int holding : Objects.requireNonNullElse(byCompany.remove(waiting.remove()), List.<Integer>of())) {
                found.add(edges.getLong(holding));
                waiting.add(owners.getInt(holding));
            }
        }
        return found;
    }

    private int number(Party party, int distance, Long2IntOpenHashMap numbers) {
        int number = numbers.putIfAbsent(party.account, parties.size());
        if (number != NOBODY) {
            return number;
        }
        parties.add(party);
        distances.add(distance);
        nearest.add(owners.size());
        return parties.size() - 1;
    }

    private void passUp(int owned, long share, long[] next, IntArrayList reached, long[] totals) {
        int end = firstHolder.getInt(owned + 1);
        for (int holding = firstHolder.getInt(owned); holding < end; holding++) {
            int owner = owners.getInt(holding);
            long part = Fractions.times(share, ratios.getLong(holding));
            if (part > 0 && totals[owner] != Fractions.ENDLESS) {
                if (next[owner] == 0) {
                    reached.add(owner);
                }
                next[owner] = Fractions.plus(next[owner], part);
            }
        }
    }

    /** Whoever holds a part of an endless share has one too. */
    private void markEndless(int party, int top, long[] totals) {
        totals[party] = Fractions.ENDLESS;
        Deque<Integer> waiting = new ArrayDeque<>(List.of(party));
        while (!waiting.isEmpty()) {
            int owned = waiting.remove();
            for (int holding = firstHolder.getInt(owned);
                    owned != top && holding < firstHolder.getInt(owned + 1);
                    holding++) {
                int owner = owners.getInt(holding);
                if (totals[owner] != Fractions.ENDLESS) {
                    totals[owner] = Fractions.ENDLESS;
                    waiting.add(owner);
                }
            }
        }
    }
}
