package io.tidegraph.queries.investigate.internal.run;

import io.tidegraph.queries.investigate.Option;
import io.tidegraph.queries.investigate.internal.scope.Money;
import io.tidegraph.queries.investigate.internal.scope.Scope;
import io.tidegraph.queries.investigate.internal.scope.Settings;
import io.tidegraph.queries.investigate.internal.seam.Tool;
import io.tidegraph.queries.investigate.internal.search.Match;
import io.tidegraph.queries.investigate.internal.search.Search;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Groups another search's matches by their accounts, or keeps the best, or both. It reads them all before it gives one. */
final class Ranking implements Search {
    /** The key under which a group has its {@link Money}, which its evidence does not tell. */
    static final String LARGEST = "largest";

    private static final int MATCH_BYTES = 320;
    private static final int ID_BYTES = 24;

    private record Ranked(Match match, @Nullable BigDecimal score, long sequence) {}

    private static final class Group {
        final Match first;
        final LongSet edges = new LongOpenHashSet();
        long count;

        @Nullable
        Money largest;

        Group(Match first, @Nullable Money amount) {
            this.first = first;
            largest = amount;
        }
    }

    private final Search matches;
    private final Scope scope;
    private final Evidence evidence;
    private final boolean grouped;
    private final int top;

    /** {@code size}, {@code amount} or a column of the matches. */
    private final String measure;

    private final Comparator<Ranked> bestFirst;
    private final Queue<Ranked> kept;
    private long sequence;
    private @Nullable Iterator<Ranked> results;
    private long given;

    Ranking(Search matches, Scope scope, Tool tool, Settings settings, Evidence evidence) {
        this.matches = matches;
        this.scope = scope;
        this.evidence = evidence;
        grouped = tool.groups(settings);
        top = settings.count(Option.TOP, 1, Settings.UNLIMITED, Settings.UNLIMITED);
        measure = measure(tool, settings);
        // A share without a limit is the most alarming, whereas a missing amount says nothing.
        Comparator<BigDecimal> highest = Comparator.reverseOrder();
        Comparator<Ranked> byScore = Comparator.comparing(
                Ranked::score, tool == Tool.OWNERSHIP ? Comparator.nullsFirst(highest) : Comparator.nullsLast(highest));
        bestFirst = byScore.thenComparingLong(Ranked::sequence);
        kept = new PriorityQueue<>(bestFirst.reversed());
    }

    @Override
    public @Nullable Match next() {
        if (results == null) {
            if (grouped) {
                keepGroups();
            } else {
                for (Match match = matches.next(); match != null; match = matches.next()) {
                    keep(match, score(match));
                }
            }
            results = kept.stream().sorted(bestFirst).toList().iterator();
        } else {
            given++;
        }
        return results.hasNext() ? results.next().match : null;
    }

    @Override
    public String uncovered() {
        return given == 0 ? EVERYTHING : "the findings ranked after the first " + given;
    }

    @Override
    public void close() {
        matches.close();
    }

    private String measure(Tool tool, Settings settings) {
        if (tool == Tool.OWNERSHIP) {
            return "share";
        } else if (settings.has(Option.ATTRIBUTE) && !settings.has(Option.RANK_BY)) {
            return "attributed";
        }
        String chosen = settings.text(Option.RANK_BY, !grouped && scope.hasComparableAmounts() ? "amount" : "size");
        if (chosen.equals("amount")) {
            scope.requireComparableAmounts(Option.RANK_BY);
        } else if (!chosen.equals("size")) {
            throw Settings.wrong(Option.RANK_BY, "amount or size", chosen);
        }
        return chosen;
    }

    private @Nullable BigDecimal score(Match match) {
        return switch (measure) {
            case "size" ->
                BigDecimal.valueOf(Evidence.accounts(evidence.of(match)).size());
            case "amount" -> amountOf(evidence.amount(match, evidence.of(match)));
            default -> Money.exact(match.values().get(measure));
        };
    }

    private static @Nullable BigDecimal amountOf(@Nullable Money money) {
        return money == null ? null : money.amount();
    }

    private void keepGroups() {
        Map<Set<Long>, Group> groups = new LinkedHashMap<>();
        for (Match match = matches.next(); match != null; match = matches.next()) {
            List<Evidence.Exhibit> exhibits = evidence.of(match);
            Set<Long> accounts = Set.copyOf(Evidence.accounts(exhibits).keySet());
            Money amount = evidence.amount(match, exhibits);
            Group group = groups.get(accounts);
            if (group == null) {
                scope.memory.reserve(MATCH_BYTES + (long) accounts.size() * ID_BYTES);
                group = new Group(match, amount);
                groups.put(accounts, group);
            }
            int before = group.edges.size();
            group.edges.addAll(match.edges());
            scope.memory.reserve((long) (group.edges.size() - before) * ID_BYTES);
            group.largest = Money.combine(group.largest, amount, BigDecimal::max);
            group.count++;
        }
        for (Group group : groups.values()) {
            scope.meter.tick();
            Map<String, @Nullable Object> values = new HashMap<>(group.first.values());
            values.put("count", group.count);
            values.put(LARGEST, group.largest);
            keep(
                    new Match(group.first.account(), group.first.other(), new LongArrayList(group.edges), values),
                    measure.equals("size") ? BigDecimal.valueOf(group.count) : amountOf(group.largest));
        }
    }

    private void keep(Match match, @Nullable BigDecimal score) {
        kept.add(new Ranked(match, score, sequence++));
        if (kept.size() > top) {
            kept.remove();
        } else {
            scope.memory.reserve(MATCH_BYTES + (long) match.edges().size() * Long.BYTES);
        }
    }
}
