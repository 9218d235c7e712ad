package io.tidegraph.txn.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Direction;
import io.tidegraph.Edge;
import io.tidegraph.EdgeCursor;
import io.tidegraph.EdgeType;
import io.tidegraph.IdCursor;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeOrder;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Random reads. Where the store's order depends on internal ids, the answers are compared as sets or by time. */
public final class ReadSteps {
    private final Wallets values;

    public ReadSteps(Wallets values) {
        this.values = values;
    }

    /** Everything that the graph holds. */
    public static Step everything() {
        return new Step(
                "everything",
                tx -> List.of(
                        ids(tx.scan(Wallets.wallet(tx))).collect(Collectors.toMap(tx::key, id -> wallet(tx, id))),
                        ids(tx.scan(Wallets.pays(tx)))
                                .map(id -> payment(tx, id).toString())
                                .sorted()
                                .toList(),
                        ids(tx.scan(tx.schema().edgeType("backs")))
                                .map(tx::edge)
                                .collect(
                                        Collectors.toMap(edge -> tx.key(edge.source()), edge -> tx.key(edge.target()))),
                        tx.catalog().entries("notes")),
                model -> List.of(
                        Map.copyOf(model.wallets),
                        model.payments.values().stream()
                                .map(Object::toString)
                                .sorted()
                                .toList(),
                        Map.copyOf(model.backing),
                        Map.copyOf(model.notes)));
    }

    public Step next() {
        return switch (values.below(40) / 3) {
            case 0, 1, 2 -> window();
            case 3, 4 -> limitedSeek();
            case 5, 6 -> cut();
            case 7 -> sum();
            case 8 -> degree();
            case 9 -> wallet();
            case 10 -> scores();
            case 11 -> emails();
            case 12 -> counts();
            default -> everything();
        };
    }

    private Step window() {
        Query query = query();
        return new Step(
                "window " + query,
                tx -> {
                    EdgeCursor cursor = query.open(tx, Long.MAX_VALUE);
                    List<Long> steps = new ArrayList<>();
                    Set<Model.Payment> payments = new HashSet<>();
                    while (cursor.next()) {
                        steps.add(cursor.time());
                        payments.add(payment(tx, cursor, query.wallet()));
                    }
                    return List.of(steps, payments);
                },
                model -> List.of(
                        query.steps(model).boxed().toList(), query.on(model).collect(Collectors.toSet())));
    }

    private Step limitedSeek() {
        Query query = query();
        long limit = values.below(2) == 0 ? Long.MAX_VALUE : values.below(30);
        long target = values.step();
        return new Step(
                "limit " + limit + ", one edge, advance to " + target + " " + query,
                tx -> {
                    EdgeCursor cursor = query.open(tx, limit);
                    cursor.next();
                    return cursor.advanceTo(target) ? List.of(cursor.time(), cursor.countRemaining()) : List.of();
                },
                model -> {
                    long[] steps = query.steps(model)
                            .limit(limit)
                            .skip(1)
                            .filter(step -> query.order() == TimeOrder.OLDEST_FIRST ? step >= target : step <= target)
                            .toArray();
                    return steps.length > 0 ? List.of(steps[0], steps.length - 1L) : List.of();
                });
    }

    private Step cut() {
        Query query = query();
        int rank = 1 + values.below(20);
        return new Step(
                "rank " + rank + " " + query,
                tx -> tx.cursor(Wallets.pays(tx), query.direction())
                        .timeAtRank(Wallets.find(tx, query.wallet()), query.order(), rank),
                model -> model.run(query.wallet(), query.direction(), query.order()).stream()
                        .skip(rank - 1)
                        .map(Model.Payment::step)
                        .findFirst()
                        .orElse(query.order() == TimeOrder.OLDEST_FIRST ? Long.MAX_VALUE : Long.MIN_VALUE));
    }

    private Step sum() {
        Query query = query();
        return new Step(
                "sum " + query,
                tx -> query.open(tx, Long.MAX_VALUE)
                        .sumRemaining(Wallets.pays(tx).property("amount")),
                model -> query.on(model).map(Model.Payment::amount).reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    private Step degree() {
        Query query = query();
        return new Step(
                "degree " + query,
                tx -> tx.cursor(Wallets.pays(tx), query.direction()).degree(Wallets.find(tx, query.wallet())),
                model -> (long) model.run(query.wallet(), query.direction(), query.order())
                        .size());
    }

    private Step wallet() {
        String name = values.name();
        return new Step(
                "wallet " + name,
                tx -> wallet(tx, Wallets.find(tx, name)),
                model -> model.wallets.containsKey(name) ? model.wallets.get(name) : Step.REFUSED);
    }

    private Step scores() {
        long from = values.below(10);
        double until = from + values.below(4) + 0.5;
        return new Step(
                "scores from " + from + " until " + until,
                tx -> keys(tx, tx.lookupRange(Wallets.wallet(tx).property("score"), from, until)),
                model -> names(model, wallet -> wallet.score() >= from && wallet.score() < until));
    }

    private Step emails() {
        String from = values.email();
        String until = values.email();
        return new Step(
                "emails from " + from + " until " + until,
                tx -> List.of(
                        keys(tx, tx.lookup(Wallets.wallet(tx).property("email"), from)),
                        keys(tx, tx.lookupRange(Wallets.wallet(tx).property("email"), from, until))),
                model -> List.of(
                        names(model, wallet -> wallet.email().equals(from)),
                        names(
                                model,
                                wallet -> wallet.email().compareTo(from) >= 0
                                        && wallet.email().compareTo(until) < 0)));
    }

    private Step counts() {
        boolean ofWallets = values.below(2) == 0;
        return new Step(
                "count " + (ofWallets ? "wallets" : "payments"),
                tx -> tx.count(ofWallets ? Wallets.wallet(tx) : Wallets.pays(tx)),
                model -> (long) (ofWallets ? model.wallets : model.payments).size());
    }

    private Query query() {
        long from = values.below(4) == 0 ? Long.MIN_VALUE : values.step();
        long until = values.below(4) == 0 ? Long.MAX_VALUE : values.step() + values.below(10);
        return new Query(values.name(), values.direction(), values.order(), from, until);
    }

    private record Query(String wallet, Direction direction, TimeOrder order, long from, long until) {
        EdgeCursor open(ReadTransaction tx, long limit) {
            return tx.cursor(Wallets.pays(tx), direction)
                    .order(order)
                    .limit(limit)
                    .open(Wallets.find(tx, wallet), from, until);
        }

        Stream<Model.Payment> on(Model model) {
            return model.run(wallet, direction, order).stream()
                    .filter(edge -> edge.step() >= from && edge.step() < until);
        }

        LongStream steps(Model model) {
            return on(model).mapToLong(Model.Payment::step);
        }
    }

    private static Model.Wallet wallet(ReadTransaction tx, long vertex) {
        Map<String, Object> properties = tx.vertex(vertex).properties();
        return new Model.Wallet(
                (Long) tx.get(vertex, "score"), (String) properties.get("email"), properties.containsKey("flag"));
    }

    private static Model.Payment payment(ReadTransaction tx, long id) {
        Edge edge = tx.edge(id);
        Map<String, Object> properties = edge.properties();
        return new Model.Payment(
                (String) properties.get("ref"),
                (String) tx.key(edge.source()),
                (String) tx.key(edge.target()),
                (Long) properties.get("step"),
                (BigDecimal) properties.get("amount"),
                (String) properties.get("memo"));
    }

    private static Model.Payment payment(ReadTransaction tx, EdgeCursor cursor, String near) {
        EdgeType type = cursor.type();
        String far = (String) tx.key(cursor.neighbour());
        boolean outgoing = cursor.direction() == Direction.OUT;
        BigDecimal amount = (BigDecimal) cursor.get(type.property("amount"));
        assertThat(cursor.amount()).isEqualTo(amount.doubleValue());
        return new Model.Payment(
                (String) cursor.get(type.property("ref")),
                outgoing ? near : far,
                outgoing ? far : near,
                (Long) cursor.get(type.property("step")),
                amount,
                (String) cursor.get(type.property("memo")));
    }

    private static List<String> keys(ReadTransaction tx, IdCursor cursor) {
        return ids(cursor).map(id -> (String) tx.key(id)).sorted().toList();
    }

    private static List<String> names(Model model, Predicate<Model.Wallet> wanted) {
        return model.wallets.keySet().stream()
                .filter(name -> wanted.test(model.wallets.get(name)))
                .toList();
    }

    private static Stream<Long> ids(IdCursor cursor) {
        List<Long> ids = new ArrayList<>();
        while (cursor.next()) {
            ids.add(cursor.id());
        }
        return ids.stream();
    }
}
