package io.tidegraph.queries.investigate.internal.ownership;

import io.tidegraph.queries.investigate.internal.scope.Settings;
import io.tidegraph.queries.investigate.internal.search.Sink;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Passes shares up a {@link HoldingWeb} one hop at a time, until nothing is left to pass on. Among cross-holdings that
 * takes dozens of rounds over nearly every holding, so those of owners whom nobody holds are left to one pass at the
 * end. Sums do not depend on the order of their parts, so a result does not depend on the web's numbering.
 */
final class Circulation {
    /** After so many more hops than there are parties, a share that is still going round is taken to be endless. */
    private static final int MAX_ROUNDS = 100_000;

    /** Once one in so many parties has a share to pass on, sweeping all holdings is quicker than choosing theirs. */
    private static final int CROWDED = 6;

    private final int size;
    private final int[] firstHolder;
    private final int[] owners;
    private final long[] ratios;
    private final int maxHops;
    private final Sink sink;

    /** The parties that have holders. */
    private final IntArrayList held = new IntArrayList();

    /** Their holdings, by company. */
    private final int[] firstInner;

    private final int[] innerOwners;
    private final int[] innerCompanies;
    private final long[] innerRatios;

    /** Takes where the holdings in each party start, and where the last end, and each holding's owner and ratio. */
    Circulation(int[] firstHolder, int[] owners, long[] ratios, int maxHops, Sink sink) {
        this.firstHolder = firstHolder;
        this.owners = owners;
        this.ratios = ratios;
        this.maxHops = maxHops;
        this.sink = sink;
        size = firstHolder.length - 1;
        firstInner = new int[size + 1];
        innerOwners = new int[firstHolder[size]];
        innerCompanies = new int[innerOwners.length];
        innerRatios = new long[innerOwners.length];
        int inner = 0;
        for (int owned = 0; owned < size; owned++) {
            if (oneIfHeld(owned) == 1) {
                held.add(owned);
            }
            for (int holding = firstHolder[owned]; holding < firstHolder[owned + 1]; holding++) {
                innerOwners[inner] = owners[holding];
                innerCompanies[inner] = owned;
                innerRatios[inner] = ratios[holding];
                inner += oneIfHeld(owners[holding]);
            }
            firstInner[owned + 1] = inner;
        }
    }

    /** As {@link HoldingWeb#shares}. */
    long[] shares(int company, int top, int minHops) {
        long[] totals = new long[size];
        long[] level = new long[size];
        long[] next = new long[size];
        // What each party has passed on in the hops that count.
        long[] passed = new long[size];
        int[] active = new int[size];
        int count = 1;
        active[0] = company;
        level[company] = Fractions.WHOLE;
        passed[company] = minHops == 1 ? Fractions.WHOLE : 0;
        for (long hops = 1; hops <= maxHops && count > 0; hops++) {
            sink.tick();
            IntArrayList reached =
                    count > held.size() / CROWDED ? passAll(level, next) : passSome(active, count, level, next);
            boolean undying = maxHops == Settings.UNLIMITED && hops - minHops - size > MAX_ROUNDS;
            boolean nextCounts = hops + 1 >= minHops && hops < maxHops;
            count = 0;
            for (int i = 0; i < reached.size(); i++) {
                int owner = reached.getInt(i);
                long share = totals[owner] == Fractions.ENDLESS ? 0 : next[owner];
                next[owner] = 0;
                level[owner] = owner == top ? 0 : share;
                totals[owner] = Fractions.plus(totals[owner], hops < minHops ? 0 : share);
                passed[owner] = Fractions.plus(passed[owner], nextCounts ? level[owner] : 0);
                active[count] = owner;
                count += Long.signum(share);
                if ((undying || totals[owner] == Fractions.ENDLESS) && share > 0) {
                    markEndless(owner, top, totals);
                }
            }
        }
        passToUltimate(passed, totals);
        return totals;
    }

    /** Gives 1 or 0 in place of a boolean, since the processor could not predict a branch on it. */
    private int oneIfHeld(int party) {
        return (firstHolder[party] - firstHolder[party + 1]) >>> (Integer.SIZE - 1);
    }

    /** Returns the parties that may have been given something. */
    private IntArrayList passAll(long[] level, long[] next) {
        for (int holding = 0; holding < firstInner[size]; holding++) {
            int owner = innerOwners[holding];
            next[owner] =
                    Fractions.plus(next[owner], Fractions.times(level[innerCompanies[holding]], innerRatios[holding]));
        }
        return held;
    }

    private IntArrayList passSome(int[] active, int count, long[] level, long[] next) {
        IntArrayList reached = new IntArrayList();
        for (int i = 0; i < count; i++) {
            int owned = active[i];
            for (int holding = firstInner[owned]; holding < firstInner[owned + 1]; holding++) {
                int owner = innerOwners[holding];
                long part = Fractions.times(level[owned], innerRatios[holding]);
                if (part > 0 && next[owner] == 0) {
                    reached.add(owner);
                }
                next[owner] = Fractions.plus(next[owner], part);
            }
            level[owned] = 0;
        }
        return reached;
    }

    private void passToUltimate(long[] passed, long[] totals) {
        for (int owned = 0; owned < size; owned++) {
            for (int holding = firstHolder[owned]; passed[owned] > 0 && holding < firstHolder[owned + 1]; holding++) {
                int owner = owners[holding];
                long part = Fractions.times(passed[owned], ratios[holding]) * (1 - oneIfHeld(owner));
                totals[owner] = Fractions.plus(totals[owner], part);
            }
        }
    }

    /** Whoever holds a part of an endless share has one too. */
    private void markEndless(int party, int top, long[] totals) {
        totals[party] = Fractions.ENDLESS;
        Deque<Integer> waiting = new ArrayDeque<>(List.of(party));
        while (!waiting.isEmpty()) {
            int owned = waiting.remove();
            for (int holding = firstHolder[owned]; owned != top && holding < firstHolder[owned + 1]; holding++) {
                if (totals[owners[holding]] != Fractions.ENDLESS) {
                    totals[owners[holding]] = Fractions.ENDLESS;
                    waiting.add(owners[holding]);
                }
            }
        }
    }
}
