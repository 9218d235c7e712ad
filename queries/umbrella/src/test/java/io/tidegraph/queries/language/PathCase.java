package io.tidegraph.queries.language;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One random path query, as text and as a search of a list of edges that is too simple to be wrong. */
final class PathCase {
    static final int VERTICES = 6;

    private final Random random;
    private final List<Arc> arcs;
    private final String types;
    private final String heading;
    private final String mode;
    private final String selector;
    private final String shape;
    private final int min;
    private final int max;
    private final int start;
    private final int end;
    private final int limit;
    private final String order;
    private final int until;
    private final String output;
    private final List<String> where = new ArrayList<>();
    private final List<Predicate<List<Hop>>> tests = new ArrayList<>();
    private String suffix = "";
    private String window = "";

    record Arc(int number, String type, int from, int to, int time, int amount) {}

    private record Hop(Arc arc, int from, int to) {}

    private record Found(int start, List<Hop> hops) {
        int end() {
            return hops.isEmpty() ? start : hops.get(hops.size() - 1).to;
        }

        List<Integer> vertices() {
            return Stream.concat(Stream.of(start), hops.stream().map(Hop::to)).toList();
        }
    }

    PathCase(Random random, List<Arc> arcs) {
        this.random = random;
        this.arcs = arcs;
        types = pick("A", "A", "A|B");
        heading = pick("right", "right", "left", "either");
        mode = pick("", "", "WALK", "TRAIL", "ACYCLIC", "SIMPLE");
        selector = pick("", "", "", "", "ANY SHORTEST", "ALL SHORTEST");
        shape = pick("star", "star", "quantifier", "group", "pairs", "chain");
        min = shape.equals("chain") ? 2 : shape.equals("pairs") ? 2 * random.nextInt(2) : pick(0, 1, 1, 1, 2);
        max = shape.equals("chain") ? 2 : shape.equals("pairs") ? pick(2, 4) : Math.max(min, 1 + random.nextInt(4));
        start = pick(-1, random.nextInt(VERTICES), random.nextInt(VERTICES));
        end = pick(-1, -1, random.nextInt(VERTICES));
        limit = pick(-1, -1, -1, 0, 1, 2, 2, 3);
        order = pick("t DESC", "t ASC", "amount DESC", "amount ASC", "amount ASC, n DESC");
        until = shape.equals("chain") || shape.equals("pairs") ? -1 : pick(-1, -1, -1, -1, random.nextInt(VERTICES));
        output = selector.startsWith("ANY")
                ? pick("ends", "lengths")
                : pick("paths", "paths", "ends", "ends", "lengths", "vertices");
        IntStream.range(0, random.nextInt(3)).forEach(i -> addFilter());
        if (random.nextInt(4) == 0) {
            addSliding();
        }
        if (random.nextInt(3) == 0) {
            window = " AFTER 1 BEFORE 7";
            tests.add(each(arc -> arc.time > 1 && arc.time < 7));
        }
    }

    /** With parallel edges, self-loops, and ties in time and amount. */
    static List<Arc> arcs(Random random) {
        return IntStream.range(0, 10 + random.nextInt(12))
                .mapToObj(n -> new Arc(
                        n,
                        random.nextInt(4) == 0 ? "B" : "A",
                        random.nextInt(VERTICES),
                        random.nextInt(VERTICES),
                        random.nextInt(8),
                        1 + random.nextInt(4)))
                .toList();
    }

    String text() {
        String link = switch (shape) {
            case "star" -> edge("e", "*" + min + ".." + max);
            case "quantifier" -> edge("e", "") + "{" + min + "," + max + "}";
            case "group" -> " ((x)" + edge("e", "") + "(y) WHERE x.id + y.id <> 7){" + min + "," + max + "} ";
            case "pairs" -> " (()" + edge("", "") + "()" + edge("", "") + "()){" + min / 2 + "," + max / 2 + "} ";
            default -> edge("", "") + "()" + edge("", "");
        };
        String returned = switch (output) {
            case "ends" -> "DISTINCT a.id, b.id";
            case "lengths" -> "DISTINCT a.id, b.id, length(p)";
            case "vertices" -> "DISTINCT [v IN nodes(p) | v.id]";
            default -> "[v IN nodes(p) | v.id], [r IN relationships(p) | r.n]";
        };
        return "MATCH " + (limit < 0 ? "" : "TRUNCATING (A (" + order + ") = " + limit + ") ")
                + "p = " + selector + " " + mode + " " + node("a", start) + link + node("b", end)
                + suffix + (until < 0 ? "" : " UNTIL b.id = " + until) + window
                + (where.isEmpty() ? "" : " WHERE " + String.join(" AND ", where))
                + " RETURN " + returned;
    }

    List<String> expected() {
        List<Found> all = new ArrayList<>();
        for (int from = 0; from < VERTICES; from++) {
            if (start < 0 || from == start) {
                extend(new Found(from, List.of()), all);
            }
        }
        Map<List<Integer>, Integer> least = new HashMap<>();
        all.forEach(path -> least.merge(List.of(path.start, path.end()), path.hops.size(), Math::min));
        Stream<String> rows = all.stream()
                .filter(path -> selector.isEmpty() || least.get(List.of(path.start, path.end())) == path.hops.size())
                .map(path -> switch (output) {
                    case "ends" -> List.of(path.start, path.end());
                    case "lengths" -> List.of(path.start, path.end(), path.hops.size());
                    case "vertices" -> List.of(path.vertices());
                    default ->
                        List.of(
                                path.vertices(),
                                path.hops.stream().map(hop -> hop.arc.number).toList());
                })
                .map(Object::toString);
        return (output.equals("paths") ? rows : rows.distinct()).sorted().toList();
    }

    private void extend(Found path, List<Found> all) {
        int length = path.hops.size();
        boolean whole = length >= min && (!shape.equals("pairs") || length % 2 == 0);
        if (whole
                && (end < 0 || path.end() == end)
                && obeysMode(path)
                && tests.stream().allMatch(test -> test.test(path.hops))) {
            all.add(path);
        }
        if (length < max && (length == 0 || path.end() != until)) {
            for (Hop hop : leaving(path.end())) {
                if (!shape.equals("group") || hop.from + hop.to != 7) {
                    extend(
                            new Found(
                                    path.start,
                                    Stream.concat(path.hops.stream(), Stream.of(hop))
                                            .toList()),
                            all);
                }
            }
        }
    }

    private List<Hop> leaving(int vertex) {
        List<Hop> hops = new ArrayList<>();
        for (String type : types.split("\\|", -1)) {
            for (boolean out : heading.equals("either") ? List.of(true, false) : List.of(heading.equals("right"))) {
                arcs.stream()
                        .filter(arc -> arc.type.equals(type) && (out ? arc.from : arc.to) == vertex)
                        .map(arc -> new Hop(arc, vertex, out ? arc.to : arc.from))
                        .sorted(ranking())
                        .limit(limit >= 0 && type.equals("A") ? limit : Long.MAX_VALUE)
                        .filter(hop -> out || !heading.equals("either") || hop.to != vertex)
                        .forEach(hops::add);
            }
        }
        return hops;
    }

    private Comparator<Hop> ranking() {
        Comparator<Hop> amount = Comparator.comparing(hop -> hop.arc.amount);
        Comparator<Hop> time =
                Comparator.<Hop, Integer>comparing(hop -> hop.arc.time).thenComparing(Hop::to);
        Comparator<Hop> number = Comparator.comparing(hop -> hop.arc.number);
        if (order.contains(",")) {
            return amount.thenComparing(number.reversed());
        }
        Comparator<Hop> ascending =
                (order.startsWith("t") ? time.thenComparing(amount) : amount.thenComparing(time)).thenComparing(number);
        return order.endsWith("DESC") ? ascending.reversed() : ascending;
    }

    private boolean obeysMode(Found path) {
        List<Integer> vertices = path.vertices();
        return switch (mode) {
            case "WALK" -> true;
            case "ACYCLIC" -> isDistinct(vertices);
            case "SIMPLE" ->
                isDistinct(vertices.subList(1, vertices.size()))
                        && isDistinct(vertices.subList(0, vertices.size() - 1));
            default -> isDistinct(path.hops.stream().map(Hop::arc).toList());
        };
    }

    private static boolean isDistinct(List<?> elements) {
        return Set.copyOf(elements).size() == elements.size();
    }

    private void addFilter() {
        String edges = shape.equals("pairs") || shape.equals("chain") ? "p" : pick("e", "p");
        String times = "(relationships(" + edges + ", 't'))";
        String amounts = "(relationships(" + edges + ", 'amount'))";
        // Only the path filters come before a GQL selector.
        switch (random.nextInt(selector.isEmpty() ? 12 : 9)) {
            case 0, 1 -> filter("isAsc" + times, pairs(1, (a, b) -> a.time < b.time));
            case 2 -> filter("isDesc" + times, pairs(1, (a, b) -> a.time > b.time));
            case 3 -> filter("isDesc" + amounts, pairs(1, (a, b) -> a.amount > b.amount));
            case 4 -> filter("head" + times + " > 2", hops -> !hops.isEmpty() && hops.get(0).arc.time > 2);
            case 5 -> filter("5 >= last" + times, hops -> !hops.isEmpty() && hops.get(hops.size() - 1).arc.time <= 5);
            case 6 ->
                filter(
                        "minInList" + amounts + " >= 2",
                        each(arc -> arc.amount >= 2).and(hops -> !hops.isEmpty()));
            case 7 ->
                filter("maxInList" + times + " < 6", each(arc -> arc.time < 6).and(hops -> !hops.isEmpty()));
            case 8 -> filter("minInList" + times + " < 3", hops -> hops.stream().anyMatch(hop -> hop.arc.time < 3));
            case 9 ->
                filter(
                        "all(r IN relationships(p) WHERE r.t >= 1 AND startNode(r).id <> 2)",
                        each(arc -> arc.time >= 1 && arc.from != 2));
            case 10 ->
                filter(
                        "length(p) > 0 AND none(v IN nodes(p) WHERE v.id = 3)",
                        hops -> !hops.isEmpty() && hops.stream().allMatch(hop -> hop.from != 3 && hop.to != 3));
            default -> filter("length(p) < 3", hops -> hops.size() < 3);
        }
    }

    private void addSliding() {
        int step = pick(1, 1, 2);
        suffix = " SLIDING LENGTH 2 STEP " + step + " AS w WHERE ";
        switch (random.nextInt(3)) {
            case 0 -> slide("w[0].t <= w[1].t", pairs(step, (a, b) -> a.time <= b.time));
            case 1 ->
                slide(
                        "w[1].t > w[0].t AND w[1].t - w[0].t <= duration('PT0.002S')",
                        pairs(step, (a, b) -> b.time > a.time && b.time - a.time <= 2));
            default -> slide("w[1].amount >= 0.9 * w[0].amount", pairs(step, (a, b) -> b.amount >= a.amount));
        }
    }

    private void slide(String text, Predicate<List<Hop>> test) {
        suffix += text;
        tests.add(test);
    }

    private void filter(String text, Predicate<List<Hop>> test) {
        where.add(text);
        tests.add(test);
    }

    private static Predicate<List<Hop>> each(Predicate<Arc> test) {
        return hops -> hops.stream().map(Hop::arc).allMatch(test);
    }

    private static Predicate<List<Hop>> pairs(int step, BiPredicate<Arc, Arc> test) {
        return hops -> IntStream.iterate(0, i -> i + 1 < hops.size(), i -> i + step)
                .allMatch(i -> test.test(hops.get(i).arc, hops.get(i + 1).arc));
    }

    private String edge(String name, String stars) {
        return (heading.equals("left") ? "<-[" : "-[") + name + ":" + types + stars
                + (heading.equals("right") ? "]->" : "]-");
    }

    private static String node(String name, int id) {
        return "(" + name + ":V" + (id < 0 ? "" : " {id: " + id + "}") + ")";
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
