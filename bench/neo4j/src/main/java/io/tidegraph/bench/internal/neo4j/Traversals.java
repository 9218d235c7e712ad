package io.tidegraph.bench.internal.neo4j;

import static org.neo4j.graphdb.Direction.INCOMING;
import static org.neo4j.graphdb.Direction.OUTGOING;

import io.tidegraph.bench.internal.neo4j.Hops.Hop;
import io.tidegraph.bench.internal.worker.Call;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/** The five multi-hop reads on Neo4j's Java API, by the algorithms that Tidegraph uses. */
final class Traversals {
    private static final int HOPS = 3;
    private static final Label ACCOUNT = Label.label("Account");
    private static final Label PERSON = Label.label("Person");
    private static final Label LOAN = Label.label("Loan");
    private static final RelationshipType TRANSFER = RelationshipType.withName("transfer");
    private static final RelationshipType WITHDRAW = RelationshipType.withName("withdraw");
    private static final RelationshipType DEPOSIT = RelationshipType.withName("deposit");
    private static final RelationshipType SIGN_IN = RelationshipType.withName("signIn");
    private static final RelationshipType OWN = RelationshipType.withName("own");

    private final Hops hops;

    private Traversals(Hops hops) {
        this.hops = hops;
    }

    static Function<Transaction, List<?>> of(Call call) {
        boolean shortestPath = call.statement().name().equals("TCR3");
        Traversals reads = new Traversals(new Hops(
                call.integer("startTime"),
                call.integer("endTime"),
                shortestPath ? 0 : call.integer("truncationLimit")));
        if (shortestPath) {
            long from = call.integer("id1");
            long to = call.integer("id2");
            return tx ->
                    List.of(List.of(reads.distance(tx.findNode(ACCOUNT, "id", from), tx.findNode(ACCOUNT, "id", to))));
        }
        long id = call.integer("id");
        return switch (call.statement().name()) {
            case "TCR1" -> from(ACCOUNT, id, reads::blockedMedia);
            case "TCR2" -> from(PERSON, id, reads::upstreamLoans);
            case "TCR5" -> from(PERSON, id, reads::paths);
            default -> {
                float threshold = (float) call.number("threshold");
                yield from(LOAN, id, loan -> reads.loanFlow(loan, threshold));
            }
        };
    }

    private static Function<Transaction, List<?>> from(Label label, long id, Function<Node, List<?>> read) {
        return tx -> {
            Node start = tx.findNode(label, "id", id);
            return start == null ? List.of() : read.apply(start);
        };
    }

    private List<Object[]> blockedMedia(Node account) {
        List<Object[]> rows = new ArrayList<>();
        Map<Node, Long> level = Map.of(account, Long.MIN_VALUE);
        for (long distance = 1; distance <= HOPS; distance++) {
            Map<Node, Long> next = new HashMap<>();
            level.forEach((node, arrival) -> {
                for (Hop hop : hops.kept(node, OUTGOING, TRANSFER)) {
                    if (hop.time() > arrival) {
                        next.merge(hop.other(), hop.time(), Math::min);
                    }
                }
            });
            for (Node other : next.keySet()) {
                for (Node medium : distinct(hops.inWindow(other, INCOMING, SIGN_IN))) {
                    if ((Boolean) medium.getProperty("isBlocked", false)) {
                        rows.add(new Object[] {id(other), distance, id(medium), medium.getProperty("type", null)});
                    }
                }
            }
            level = next;
        }
        rows.sort(byInteger(1).thenComparing(byInteger(0)).thenComparing(byInteger(2)));
        return rows;
    }

    private List<Object[]> upstreamLoans(Node person) {
        Map<Node, Long> level = new HashMap<>();
        Hops.all(person, OUTGOING, OWN).forEach(own -> level.put(own.other(), Long.MAX_VALUE));
        Map<Node, Long> latest = new HashMap<>();
        for (int distance = 1; distance <= HOPS; distance++) {
            Map<Node, Long> previous = new HashMap<>(level);
            level.clear();
            previous.forEach((node, departure) -> {
                for (Hop hop : hops.kept(node, INCOMING, TRANSFER)) {
                    if (hop.time() < departure && hop.time() > latest.getOrDefault(hop.other(), Long.MIN_VALUE)) {
                        latest.put(hop.other(), hop.time());
                        level.put(hop.other(), hop.time());
                    }
                }
            });
        }
        List<Object[]> rows = new ArrayList<>();
        for (Node other : latest.keySet()) {
            Set<Node> loans = distinct(hops.inWindow(other, INCOMING, DEPOSIT));
            double amount = 0;
            double balance = 0;
            for (Node loan : loans) {
                amount += (Double) loan.getProperty("loanAmount");
                balance += (Double) loan.getProperty("balance");
            }
            if (!loans.isEmpty()) {
                rows.add(new Object[] {id(other), round(amount), round(balance)});
            }
        }
        rows.sort(byFloat(1).reversed().thenComparing(byInteger(0)));
        return rows;
    }

    private long distance(@Nullable Node source, @Nullable Node target) {
        if (source == null || target == null || source.equals(target)) {
            return -1;
        }
        List<Set<Node>> seen = List.of(new HashSet<>(Set.of(source)), new HashSet<>(Set.of(target)));
        List<List<Node>> frontiers = new ArrayList<>(List.of(List.of(source), List.of(target)));
        for (long length = 1; !frontiers.get(0).isEmpty() && !frontiers.get(1).isEmpty(); length++) {
            int side = frontiers.get(1).size() < frontiers.get(0).size() ? 1 : 0;
            List<Node> next = new ArrayList<>();
            for (Node node : frontiers.get(side)) {
                for (Hop hop : hops.inWindow(node, side == 0 ? OUTGOING : INCOMING, TRANSFER)) {
                    if (seen.get(1 - side).contains(hop.other())) {
                        return length;
                    } else if (seen.get(side).add(hop.other())) {
                        next.add(hop.other());
                    }
                }
            }
            frontiers.set(side, next);
        }
        return -1;
    }

    private List<Object[]> paths(Node person) {
        List<List<Object[]>> byHops = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (Hop own : Hops.all(person, OUTGOING, OWN)) {
            extend(own.other(), new long[] {id(own.other())}, Long.MIN_VALUE, byHops);
        }
        List<Object[]> rows = byHops.get(2);
        rows.addAll(byHops.get(1));
        rows.addAll(byHops.get(0));
        return rows;
    }

    private void extend(Node last, long[] path, long arrival, List<List<Object[]>> byHops) {
        Map<Node, Long> earliest = new HashMap<>();
        for (Hop hop : hops.kept(last, OUTGOING, TRANSFER)) {
            if (hop.time() > arrival) {
                earliest.merge(hop.other(), hop.time(), Math::min);
            }
        }
        earliest.forEach((other, time) -> {
            long id = id(other);
            for (long met : path) {
                if (met == id) {
                    return;
                }
            }
            long[] longer = Arrays.copyOf(path, path.length + 1);
            longer[path.length] = id;
            byHops.get(path.length - 1).add(new Object[] {longer});
            if (path.length < HOPS) {
                extend(other, longer, time, byHops);
            }
        });
    }

    private List<Object[]> loanFlow(Node loan, float threshold) {
        Set<Node> seen = distinct(hops.inWindow(loan, OUTGOING, DEPOSIT));
        List<Node> queue = new ArrayList<>(seen);
        Map<Node, Inflow> inflows = new HashMap<>();
        int next = 0;
        for (int level = 1; level <= HOPS; level++) {
            long distance = level + 1L;
            for (int end = queue.size(); next < end; next++) {
                Node account = queue.get(next);
                double bar = threshold == 0 ? 0 : threshold * upstream(account);
                List<Hop> payments = hops.kept(account, OUTGOING, TRANSFER);
                payments.addAll(hops.kept(account, OUTGOING, WITHDRAW));
                for (Hop payment : payments) {
                    double amount = payment.amount();
                    if (amount > bar) {
                        inflows.computeIfAbsent(payment.other(), first -> new Inflow(distance)).sum += amount;
                        if (level < HOPS && seen.add(payment.other())) {
                            queue.add(payment.other());
                        }
                    }
                }
            }
        }
        double lent = (Double) loan.getProperty("loanAmount");
        List<Object[]> rows = new ArrayList<>();
        inflows.forEach((account, inflow) ->
                rows.add(new Object[] {id(account), lent == 0 ? -1.0 : round(inflow.sum / lent), inflow.distance}));
        rows.sort(byInteger(2).thenComparing(byFloat(1)).reversed().thenComparing(byInteger(0)));
        return rows;
    }

    private double upstream(Node account) {
        return hops.inWindow(account, INCOMING, TRANSFER).stream()
                .mapToDouble(Hop::amount)
                .sum();
    }

    private static final class Inflow {
        final long distance;
        double sum;

        Inflow(long distance) {
            this.distance = distance;
        }
    }

    private static Set<Node> distinct(List<Hop> hops) {
        Set<Node> nodes = new HashSet<>();
        hops.forEach(hop -> nodes.add(hop.other()));
        return nodes;
    }

    private static long id(Node node) {
        return (Long) node.getProperty("id");
    }

    private static Comparator<Object[]> byInteger(int column) {
        return Comparator.comparingLong(row -> (Long) row[column]);
    }

    private static Comparator<Object[]> byFloat(int column) {
        return Comparator.comparingDouble(row -> (Double) row[column]);
    }

    private static double round(double value) {
        return Math.floor(value * 1000 + 0.5) / 1000;
    }
}
