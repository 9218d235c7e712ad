package io.tidegraph.queries.investigate;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The features of docs/features.md, from a list of payments and without caps. */
final class FeaturesByBruteForce {
    record Payment(
            long edge,
            int from,
            int to,
            long time,
            @Nullable BigDecimal amount,
            @Nullable String currency) {}

    private final Payment own;
    private final List<Payment> seen;

    FeaturesByBruteForce(List<Payment> all, Payment own, long window) {
        this.own = own;
        seen = all.stream()
                .filter(p ->
                        p.time > own.time - window && (p.time < own.time || (p.time == own.time && p.edge <= own.edge)))
                .sorted(Comparator.comparingLong(Payment::time).thenComparingLong(Payment::edge))
                .toList();
    }

    /** By column, without the window's name. The sides' statistics take the newest {@code cap} payments. */
    Map<String, @Nullable Object> row(int maxHops, int cap) {
        Map<String, @Nullable Object> row = new HashMap<>();
        side(row, "payer_out", where(p -> p.from == own.from), cap, true);
        side(row, "payer_in", where(p -> p.to == own.from), cap, false);
        side(row, "payee_out", where(p -> p.from == own.to), cap, true);
        side(row, "payee_in", where(p -> p.to == own.to), cap, false);
        row.put("new_pair", where(p -> p.from == own.from && p.to == own.to).size() == 1);
        boolean loop = own.from == own.to;
        for (int hops = 2; hops <= maxHops; hops++) {
            row.put("cycles_" + hops, loop ? 0 : paths(own.to, Long.MIN_VALUE, hops - 1, Set.of(own.to)));
        }
        long widest =
                where(p -> p.to == own.from && p.time < own.time && p.from != own.from && p.from != own.to).stream()
                        .mapToLong(p -> middles(p.from))
                        .max()
                        .orElse(0);
        row.put("scatter_gather", loop || widest < 2 ? 0 : widest);
        row.put("pass_through", loop ? 0 : (long) where(this::isPassedOn).size());
        return row;
    }

    private void side(Map<String, @Nullable Object> row, String name, List<Payment> all, int cap, boolean out) {
        List<Payment> newest = all.subList(Math.max(0, all.size() - cap), all.size());
        row.put(name + "_count", (long) all.size());
        row.put(name + "_sum", amounts(all).reduce(BigDecimal.ZERO, BigDecimal::add));
        row.put(
                name + "_accounts",
                newest.stream().map(p -> out ? p.to : p.from).distinct().count());
        double[] values = amounts(newest).mapToDouble(BigDecimal::doubleValue).toArray();
        boolean none = values.length == 0;
        double mean = Arrays.stream(values).average().orElse(0);
        row.put(name + "_mean", none ? null : mean);
        row.put(name + "_min", none ? null : Arrays.stream(values).min().orElseThrow());
        row.put(name + "_max", none ? null : Arrays.stream(values).max().orElseThrow());
        row.put(
                name + "_std",
                none
                        ? null
                        : Math.sqrt(Arrays.stream(values)
                                        .map(v -> (v - mean) * (v - mean))
                                        .sum()
                                / values.length));
        row.put(
                name + "_gap",
                all.stream()
                        .filter(p -> p.edge != own.edge)
                        .map(p -> (double) (own.time - p.time))
                        .min(Double::compare)
                        .orElse(null));
    }

    private Stream<BigDecimal> amounts(List<Payment> payments) {
        return payments.stream()
                .filter(p -> p.amount != null && Objects.equals(p.currency, own.currency))
                .map(Payment::amount);
    }

    private long paths(int at, long after, int hops, Set<Integer> visited) {
        if (at == own.from || hops == 0) {
            return at == own.from && hops == 0 ? 1 : 0;
        }
        long count = 0;
        for (Payment next :
                where(p -> p.from == at && p.time > after && p.time < own.time && !visited.contains(p.to))) {
            Set<Integer> more = new HashSet<>(visited);
            more.add(next.to);
            count += paths(next.to, next.time, hops - 1, more);
        }
        return count;
    }

    private long middles(int source) {
        return where(p -> p.from == source && p.to != source && p.to != own.to).stream()
                .filter(p -> seen.stream().anyMatch(q -> q.from == p.to && q.to == own.to && q.time > p.time))
                .map(Payment::to)
                .distinct()
                .count();
    }

    private boolean isPassedOn(Payment in) {
        return in.to == own.from
                && in.from != in.to
                && in.time < own.time
                && Objects.equals(in.currency, own.currency)
                && in.amount != null
                && own.amount != null
                && in.amount.signum() > 0
                && in.amount
                                .subtract(own.amount)
                                .abs()
                                .multiply(BigDecimal.valueOf(20))
                                .compareTo(in.amount)
                        <= 0;
    }

    private List<Payment> where(Predicate<Payment> test) {
        return seen.stream().filter(test).toList();
    }
}
