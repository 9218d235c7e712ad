package io.tidegraph.queries;

import io.tidegraph.Direction;
import io.tidegraph.Schema;
import io.tidegraph.Window;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** A graph as a list of edges, which answers every kernel's question by brute force. */
final class EdgeListModel {
    final Map<Long, String> keys = new TreeMap<>();
    final List<Pipe> pipes = new ArrayList<>();

    record Pipe(long id, String type, long source, long target, long time, BigDecimal amount) {}

    /** An edge as it is walked. */
    record Move(Pipe pipe, long neighbour) {}

    /** What a {@link Step} says. */
    record Rule(String type, Direction direction, long from, long until, Truncation truncation, boolean evenIdsOnly) {
        Step toStep(Schema schema) {
            Step step = Step.of(schema.edgeType(type), direction, Window.ofTicks(from, until))
                    .truncated(truncation);
            return evenIdsOnly ? step.where(edge -> edge.edgeId() % 2 == 0) : step;
        }
    }

    EdgeListModel copy() {
        EdgeListModel copy = new EdgeListModel();
        copy.keys.putAll(keys);
        copy.pipes.addAll(pipes);
        return copy;
    }

    List<Move> moves(long vertex, List<Rule> rules) {
        return rules.stream().flatMap(rule -> moves(vertex, rule)).toList();
    }

    /** Every walk of 1 to {@code maxHops} moves whose consecutive edges all pass the test. */
    List<List<Move>> walks(long start, List<Rule> rules, int maxHops, BiPredicate<Pipe, Pipe> consecutive) {
        List<List<Move>> walks = new ArrayList<>();
        moves(start, rules).forEach(move -> walks.add(List.of(move)));
        Map<Long, List<Move>> onward = new HashMap<>();
        for (int i = 0; i < walks.size() && walks.get(i).size() < maxHops; i++) {
            List<Move> walk = walks.get(i);
            Move last = walk.get(walk.size() - 1);
            for (Move move : onward.computeIfAbsent(last.neighbour(), vertex -> moves(vertex, rules))) {
                if (consecutive.test(last.pipe(), move.pipe())) {
                    walks.add(Stream.concat(walk.stream(), Stream.of(move)).toList());
                }
            }
        }
        return walks;
    }

    int distance(long source, long target, List<Rule> rules) {
        Set<Long> within = new HashSet<>(Set.of(source));
        for (int hops = 0; hops <= keys.size(); hops++) {
            if (within.contains(target)) {
                return hops;
            }
            for (long vertex : List.copyOf(within)) {
                moves(vertex, rules).forEach(move -> within.add(move.neighbour()));
            }
        }
        return ShortestPath.NO_PATH;
    }

    private Stream<Move> moves(long vertex, Rule rule) {
        boolean out = rule.direction() == Direction.OUT;
        return pipes.stream()
                .filter(pipe -> pipe.type().equals(rule.type()) && (out ? pipe.source() : pipe.target()) == vertex)
                .map(pipe -> new Move(pipe, out ? pipe.target() : pipe.source()))
                .sorted(ranking(rule.truncation().order()))
                .limit(rule.truncation().limit())
                .filter(move -> rule.from() <= move.pipe().time() && move.pipe().time() < rule.until())
                .filter(move -> !rule.evenIdsOnly() || move.pipe().id() % 2 == 0);
    }

    private Comparator<Move> ranking(Truncation.Order order) {
        Comparator<Move> time = Comparator.comparingLong(move -> move.pipe().time());
        Comparator<Move> key = Comparator.comparing(move -> keys.get(move.neighbour()));
        Comparator<Move> amount = Comparator.comparing(move -> move.pipe().amount());
        Comparator<Move> ascending = (order.name().startsWith("AMOUNT")
                        ? amount.thenComparing(time).thenComparing(key)
                        : time.thenComparing(key).thenComparing(amount))
                .thenComparingLong(move -> move.pipe().id());
        return order.name().endsWith("DESCENDING") ? ascending.reversed() : ascending;
    }
}
