package io.tidegraph.queries.investigate.internal;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Each investor's share of one company: the sum, over the chains of holdings that do not return to that investor, of
 * the product of their ratios. Chains may go round other loops any number of times, so that the ultimate owners'
 * shares add up to the whole. The sum is taken one hop at a time, until what is added no longer shows.
 */
final class Shares {
    private static final MathContext WORKING = new MathContext(24);
    private static final MathContext SHOWN = new MathContext(14);
    private static final int NEGLIGIBLE_DIGITS = 19;
    private static final int NOBODY = -1;

    /** Past either of these, a loop is taken to hold all of itself or more, and its sum to have no limit. */
    private static final int MAX_ROUNDS = 200_000;

    private static final BigDecimal RUNAWAY = BigDecimal.valueOf(1_000_000);

    record Limits(int minHops, int maxHops, BigDecimal minShare) {}

    record Holding(long edge, long owner, BigDecimal ratio) {}

    /** The company or an investor, with the fewest holdings between the two. */
    record Party(long account, int distance, List<Holding> holders) {}

    /** A holding between two parties, by their places. */
    private record Link(int owner, int owned, Holding holding) {}

    /** The share is null if it has no limit. */
    private record Result(Party investor, @Nullable BigDecimal share) {}

    private final List<Party> parties;
    private final Map<Long, Integer> places = new HashMap<>();
    private final List<List<Link>> up = new ArrayList<>();
    private final List<List<Link>> down = new ArrayList<>();
    private final int[] distances;
    private final Limits limits;
    private final Sink sink;

    /** The company comes first. */
    Shares(List<Party> parties, Limits limits, Sink sink) {
        this.parties = parties;
        this.limits = limits;
        this.sink = sink;
        for (Party party : parties) {
            places.put(party.account, up.size());
            up.add(new ArrayList<>());
            down.add(new ArrayList<>());
        }
        for (int owned = 0; owned < parties.size() && parties.get(owned).distance < limits.maxHops; owned++) {
            for (Holding holding : parties.get(owned).holders) {
                Link link = new Link(placeOf(holding.owner), owned, holding);
                up.get(owned).add(link);
                down.get(link.owner).add(link);
            }
        }
        distances = distancesAvoiding(NOBODY);
    }

    /** Gives the largest share first. */
    void report() {
        Sum overAllChains = new Sum(NOBODY);
        List<Result> results = new ArrayList<>();
        for (int investor = 1; investor < parties.size(); investor++) {
            BigDecimal share = overAllChains.of(investor);
            if (isReported(share) && holdsItself(investor)) {
                share = new Sum(investor).of(investor);
            }
            if (isReported(share)) {
                results.add(new Result(parties.get(investor), share));
            }
        }
        results.sort(Comparator.comparing(Result::share, Comparator.nullsFirst(Comparator.reverseOrder())));
        for (Result result : results) {
            Map<String, @Nullable Object> values = new HashMap<>();
            values.put("share", result.share);
            values.put("ultimate", result.investor.holders.isEmpty());
            int investor = placeOf(result.investor.account);
            LongList edges = new LongArrayList();
            below(investor, holdsItself(investor) ? distancesAvoiding(investor) : distances)
                    .forEach(link -> edges.add(link.holding.edge));
            sink.accept(new Match(result.investor.account, parties.get(0).account, edges, values));
        }
    }

    private int placeOf(long account) {
        return requireNonNull(places.get(account));
    }

    private boolean isReported(@Nullable BigDecimal share) {
        return share == null || (share.signum() > 0 && share.compareTo(limits.minShare) >= 0);
    }

    private boolean holdsItself(int investor) {
        return !up.get(investor).isEmpty()
                && below(investor, distances).stream().anyMatch(link -> link.owned == investor);
    }

    /** The fewest holdings from each party to the company, by chains that avoid one party. */
    private int[] distancesAvoiding(int avoided) {
        int[] found = new int[parties.size()];
        Arrays.fill(found, 1, found.length, Integer.MAX_VALUE);
        Deque<Integer> waiting = new ArrayDeque<>(List.of(0));
        while (!waiting.isEmpty()) {
            int owned = waiting.remove();
            for (Link link : up.get(owned)) {
                if (link.owner != avoided && found[link.owner] == Integer.MAX_VALUE) {
                    found[link.owner] = found[owned] + 1;
                    waiting.add(link.owner);
                }
            }
        }
        return found;
    }

    /** The holdings that lead from an investor to the company within the limit of hops. */
    private List<Link> below(int investor, int[] toCompany) {
        List<Link> links = new ArrayList<>();
        Set<Integer> seen = new HashSet<>(List.of(investor));
        List<Integer> level = List.of(investor);
        for (int hops = 1; !level.isEmpty(); hops++) {
            sink.tick();
            List<Integer> next = new ArrayList<>();
            for (int owner : level) {
                for (Link link : down.get(owner)) {
                    if (toCompany[link.owned] <= limits.maxHops - hops) {
                        links.add(link);
                        if (seen.add(link.owned)) {
                            next.add(link.owned);
                        }
                    }
                }
            }
            level = next;
        }
        return links;
    }

    /** The shares by chains that do not go on above one party. */
    private final class Sum {
        private final int top;
        private final BigDecimal[] totals = new BigDecimal[parties.size()];
        private final BitSet endless = new BitSet();

        Sum(int top) {
            this.top = top;
            Arrays.fill(totals, BigDecimal.ZERO);
            Map<Integer, BigDecimal> level = Map.of(0, BigDecimal.ONE);
            boolean shows = true;
            for (int hops = 1; shows && hops <= limits.maxHops; hops++) {
                sink.tick();
                level = above(level);
                shows = false;
                for (Map.Entry<Integer, BigDecimal> entry : level.entrySet()) {
                    shows |= add(entry.getKey(), entry.getValue(), hops);
                }
            }
        }

        @Nullable
        BigDecimal of(int party) {
            return endless.get(party) ? null : totals[party].round(SHOWN).stripTrailingZeros();
        }

        private Map<Integer, BigDecimal> above(Map<Integer, BigDecimal> level) {
            Map<Integer, BigDecimal> next = new HashMap<>();
            level.forEach((owned, share) -> {
                for (Link link : holders(owned)) {
                    if (!endless.get(link.owner)) {
                        next.merge(
                                link.owner, share.multiply(link.holding.ratio, WORKING), (a, b) -> a.add(b, WORKING));
                    }
                }
            });
            return next;
        }

        /** Returns whether it makes a difference. */
        private boolean add(int party, BigDecimal share, int hops) {
            boolean shows = share.scaleByPowerOfTen(NEGLIGIBLE_DIGITS).compareTo(totals[party]) > 0;
            if (hops >= limits.minHops) {
                totals[party] = totals[party].add(share, WORKING);
            }
            // Only a chain with more holdings than there are parties is sure to have gone round a loop.
            boolean looping = limits.maxHops == Settings.UNLIMITED && hops > parties.size();
            if (looping && shows && (hops - parties.size() > MAX_ROUNDS || share.compareTo(RUNAWAY) > 0)) {
                markEndless(party);
            }
            return shows;
        }

        private void markEndless(int party) {
            Deque<Integer> waiting = new ArrayDeque<>(List.of(party));
            while (!waiting.isEmpty()) {
                int owned = waiting.remove();
                if (!endless.get(owned)) {
                    endless.set(owned);
                    holders(owned).forEach(link -> waiting.add(link.owner));
                }
            }
        }

        private List<Link> holders(int owned) {
            return owned == top ? List.of() : up.get(owned);
        }
    }
}
