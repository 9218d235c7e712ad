package io.tidegraph.queries;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Direction;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeOrder;
import io.tidegraph.queries.EdgeListModel.Move;
import io.tidegraph.queries.EdgeListModel.Pipe;
import io.tidegraph.queries.EdgeListModel.Rule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts random questions to the kernels and to the model, and requires the same answers. */
final class KernelChecks {
    static final int TIMES = 12;
    static final List<String> TIMED_TYPES = List.of("oil", "gas", "cable");
    static final List<String> TYPES = List.of("oil", "gas", "cable", "road");

    private static final int MAX_HOPS = 3;

    private final Random random;
    private final EdgeListModel model;
    private final ReadTransaction tx;

    KernelChecks(Random random, EdgeListModel model, ReadTransaction tx) {
        this.random = random;
        this.model = model;
        this.tx = tx;
    }

    void checkAll() {
        for (int i = 0; i < 20; i++) {
            checkExpansion();
        }
        for (int i = 0; i < 3; i++) {
            checkPaths();
            checkVertexSequences();
            checkReach();
            checkShortestPath();
        }
    }

    private void checkExpansion() {
        Rule rule = rule(TYPES);
        TimeOrder order = pick(List.of(TimeOrder.values()));
        Expansion expansion = rule.toStep(tx.schema()).expand(tx, order);
        Comparator<Move> stored = Comparator.<Move>comparingLong(
                        move -> move.pipe().time())
                .thenComparingLong(Move::neighbour)
                .thenComparingLong(move -> move.pipe().id());
        for (int i = 0; i < 3; i++) {
            long vertex = vertex();
            List<List<Number>> actual = new ArrayList<>();
            expansion.open(vertex);
            while (expansion.next()) {
                actual.add(List.of(
                        expansion.edge().edgeId(), expansion.time(), expansion.neighbour(), expansion.amount() + 0.0));
            }
            assertThat(actual)
                    .as("%s from %d, %s", rule, vertex, order)
                    .isEqualTo(model.moves(vertex, List.of(rule)).stream()
                            .sorted(order == TimeOrder.OLDEST_FIRST ? stored : stored.reversed())
                            .map(move -> List.<Number>of(
                                    move.pipe().id(),
                                    move.pipe().time(),
                                    move.neighbour(),
                                    move.pipe().amount().doubleValue()))
                            .toList());
        }
    }

    private void checkPaths() {
        List<Rule> rules = rules();
        TimeTrend trend = pick(List.of(TimeTrend.values()));
        PathMode mode = pick(List.of(PathMode.values()));
        long gap = pick(List.of(0L, 3L, Long.MAX_VALUE - 1, Long.MAX_VALUE));
        boolean falling = random.nextBoolean();
        long start = vertex();
        long stop = vertex();
        PathPattern pattern =
                PathPattern.of(steps(rules), MAX_HOPS).times(trend).mode(mode).maxGap(gap);
        if (falling) {
            pattern = pattern.whereConsecutive((before, after) -> after.amount() <= before.amount());
        }
        List<String> actual = new ArrayList<>();
        try (PathCursor paths = pattern.paths(tx).open(start)) {
            while (paths.next()) {
                actual.add(IntStream.range(0, paths.length())
                        .mapToObj(i -> paths.edge(i).edgeId() + ">" + paths.vertex(i + 1))
                        .collect(Collectors.joining(" ")));
                if (paths.vertex(paths.length()) == stop) {
                    paths.skipExtensions();
                }
            }
            assertThat(paths.next()).isFalse();
        }
        BiPredicate<Pipe, Pipe> consecutive = inOrder(trend)
                .and((a, b) -> Math.abs(a.time() - b.time()) <= gap)
                .and((a, b) ->
                        !falling || b.amount().doubleValue() <= a.amount().doubleValue());
        assertThat(actual.stream().sorted().toList())
                .as("%s %s %s gap %d from %d", rules, trend, mode, gap, start)
                .isEqualTo(model.walks(start, rules, MAX_HOPS, consecutive).stream()
                        .filter(walk -> obeys(mode, start, walk))
                        .filter(walk -> walk.stream().limit(walk.size() - 1L).noneMatch(m -> m.neighbour() == stop))
                        .map(walk -> walk.stream()
                                .map(move -> move.pipe().id() + ">" + move.neighbour())
                                .collect(Collectors.joining(" ")))
                        .sorted()
                        .toList());
    }

    private void checkVertexSequences() {
        List<Rule> rules = List.of(rule(TIMED_TYPES));
        TimeTrend trend = pick(List.of(TimeTrend.values()));
        PathMode mode = pick(List.of(PathMode.WALK, PathMode.SIMPLE, PathMode.ACYCLIC));
        long start = vertex();
        PathPattern pattern =
                PathPattern.of(steps(rules), MAX_HOPS).times(trend).mode(mode);
        List<String> actual = new ArrayList<>();
        try (PathCursor paths = pattern.vertexSequences(tx).open(start)) {
            while (paths.next()) {
                actual.add(IntStream.rangeClosed(0, paths.length())
                        .mapToObj(paths::vertex)
                        .toList()
                        .toString());
            }
        }
        assertThat(actual.stream().sorted().toList())
                .as("%s %s %s from %d", rules, trend, mode, start)
                .isEqualTo(model.walks(start, rules, MAX_HOPS, inOrder(trend)).stream()
                        .filter(walk -> obeys(mode, start, walk))
                        .map(walk -> vertices(start, walk).toString())
                        .distinct()
                        .sorted()
                        .toList());
    }

    private void checkReach() {
        List<Rule> rules = rules();
        TimeTrend trend = pick(List.of(TimeTrend.values()));
        boolean everyLength = random.nextBoolean();
        List<Long> starts = List.of(vertex(), vertex());
        List<List<Move>> walks = starts.stream()
                .flatMap(start -> model.walks(start, rules, MAX_HOPS, inOrder(trend)).stream())
                .toList();
        // A lower rank is a better arrival.
        long sign = trend == TimeTrend.ANY ? 0 : trend.name().startsWith("RISING") ? 1 : -1;
        Map<Long, Long> best = new HashMap<>();
        try (Reach reach =
                everyLength ? Reach.atEveryLength(tx, steps(rules), trend) : Reach.improving(tx, steps(rules), trend)) {
            starts.forEach(reach::from);
            for (int hops = 1; hops <= MAX_HOPS; hops++) {
                Map<Long, Long> level = new HashMap<>();
                for (List<Move> walk : walks) {
                    if (walk.size() == hops) {
                        Move last = walk.get(hops - 1);
                        level.merge(last.neighbour(), sign * last.pipe().time(), Math::min);
                    }
                }
                level.entrySet().removeIf(e -> !everyLength && best.getOrDefault(e.getKey(), 99L) <= e.getValue());
                best.putAll(level);
                assertThat(reach.advance()).isEqualTo(!level.isEmpty());
                assertThat(IntStream.range(0, reach.levelSize())
                                .boxed()
                                .collect(Collectors.toMap(reach::vertex, i -> sign * reach.arrival(i))))
                        .as("%s %s from %s, hop %d", rules, trend, starts, hops)
                        .isEqualTo(level);
            }
            assertThat(IntStream.range(0, reach.reachedCount()).mapToObj(reach::reached))
                    .containsExactlyInAnyOrderElementsOf(best.keySet());
        }
    }

    private void checkShortestPath() {
        List<Rule> rules = rules();
        try (ShortestPath search = new ShortestPath(tx, steps(rules))) {
            for (int i = 0; i < 4; i++) {
                long source = vertex();
                long target = pick(List.copyOf(model.keys.keySet()));
                int maxHops = pick(List.of(2, Integer.MAX_VALUE));
                int distance = model.distance(source, target, rules);
                int length = search.search(source, target, maxHops);
                assertThat(length)
                        .as("%s from %d to %d", rules, source, target)
                        .isEqualTo(distance > maxHops ? ShortestPath.NO_PATH : distance);
                if (length != ShortestPath.NO_PATH) {
                    assertThat(search.edges()).hasSize(length);
                    assertThat(follow(source, search.edges(), rules)).isEqualTo(target);
                }
            }
        }
    }

    private long follow(long source, long[] edges, List<Rule> rules) {
        long vertex = source;
        for (long edge : edges) {
            vertex = model.moves(vertex, rules).stream()
                    .filter(move -> move.pipe().id() == edge)
                    .findAny()
                    .orElseThrow()
                    .neighbour();
        }
        return vertex;
    }

    private static BiPredicate<Pipe, Pipe> inOrder(TimeTrend trend) {
        return (a, b) -> switch (trend) {
            case ANY -> true;
            case RISING -> a.time() < b.time();
            case RISING_OR_EQUAL -> a.time() <= b.time();
            case FALLING -> a.time() > b.time();
            case FALLING_OR_EQUAL -> a.time() >= b.time();
        };
    }

    private static boolean obeys(PathMode mode, long start, List<Move> walk) {
        List<Long> vertices = vertices(start, walk);
        return switch (mode) {
            case WALK -> true;
            case TRAIL -> distinct(walk.stream().map(Move::pipe).toList());
            case SIMPLE -> distinct(vertices.subList(0, walk.size())) && distinct(vertices.subList(1, walk.size() + 1));
            case ACYCLIC -> distinct(vertices);
        };
    }

    private static boolean distinct(List<?> values) {
        return Set.copyOf(values).size() == values.size();
    }

    private static List<Long> vertices(long start, List<Move> walk) {
        return Stream.concat(Stream.of(start), walk.stream().map(Move::neighbour))
                .toList();
    }

    private List<Step> steps(List<Rule> rules) {
        return rules.stream().map(rule -> rule.toStep(tx.schema())).toList();
    }

    private List<Rule> rules() {
        return random.nextBoolean() ? List.of(rule(TIMED_TYPES)) : List.of(rule(TIMED_TYPES), rule(TIMED_TYPES));
    }

    private Rule rule(List<String> types) {
        long from = random.nextBoolean() ? Long.MIN_VALUE : random.nextInt(TIMES) - TIMES * 2 / 3;
        long until = random.nextBoolean() ? Long.MAX_VALUE : random.nextInt(TIMES) - TIMES / 3;
        Truncation truncation = random.nextInt(3) == 0
                ? Truncation.NONE
                : new Truncation(random.nextInt(pick(List.of(5, 25))), pick(List.of(Truncation.Order.values())));
        return new Rule(
                pick(types), pick(List.of(Direction.values())), from, until, truncation, random.nextInt(8) == 0);
    }

    /** Mostly a hub, and now and then a vertex that does not exist. */
    private long vertex() {
        List<Long> vertices = List.copyOf(model.keys.keySet());
        return random.nextInt(30) == 0
                ? ReadTransaction.NONE
                : vertices.get(random.nextInt(1 + random.nextInt(vertices.size())));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
