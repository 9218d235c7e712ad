package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.ConflictException;
import io.tidegraph.ConstraintException;
import io.tidegraph.Direction;
import io.tidegraph.EdgeCursor;
import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeAxis;
import io.tidegraph.TimeOrder;
import io.tidegraph.Transaction;
import io.tidegraph.ValueType;
import io.tidegraph.Window;
import io.tidegraph.txn.internal.support.Tuning;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Sums and counts over long windows, which come from stored totals. */
@ParameterizedClass
@EnumSource(Engine.class)
class TotalsTest {
    private static final int TIMES = 400;

    @Parameter
    Engine engine;

    @TempDir
    Path directory;

    private final Random random = new Random(Long.getLong("tidegraph.seed", 1));
    private final List<Payment> payments = new ArrayList<>();

    private record Payment(
            long time, long payee, long id, @Nullable Number amount) {}

    @ParameterizedTest
    @EnumSource(
            value = ValueType.class,
            names = {"DECIMAL", "INTEGER", "FLOAT"})
    void theyEqualBruteForce(ValueType type) {
        try (Bank bank = open(Tuning.TINY)) {
            EdgeSpec spec = EdgeSpec.named("sends").time("step", TimeAxis.INTEGER);
            bank.graph().declare(spec.hotProperty("amount", type).hotProperty("currency", ValueType.STRING));
            for (int round = 0; round < 40; round++) {
                // The oldest blocks are written before the roles are known.
                if (round == 4) {
                    bank.graph().declare(spec.amount("amount", type));
                } else if (round == 8) {
                    bank.graph().declare(spec.amount("amount", type).currency("currency"));
                }
                try (Transaction tx = bank.graph().beginWrite()) {
                    edit(bank, tx, type, round);
                    compare(bank, tx);
                    tx.commit();
                }
                bank.graph().read(tx -> compare(bank, tx));
            }
            assertThat(bank.graph().check().problems()).isEmpty();
            try (Transaction tx = bank.graph().beginWrite()) {
                long payee = bank.account(tx, "payee 0");
                tx.deleteVertex(payee);
                payments.removeIf(payment -> payment.payee == payee);
                compare(bank, tx);
                tx.commit();
            }
            bank.graph().read(tx -> compare(bank, tx));
        }
    }

    @Test
    void aLongWindowReadsFewEdgesEvenAfterLateEditsOfOnesOwn() {
        compactedHub(30_000);
        try (Bank bank = open(Tuning.DEFAULT)) {
            bank.pay("hub", "shop", 5_000, 15_000);
            try (Transaction tx = bank.graph().beginWrite()) {
                bank.pay(tx, "hub", "shop", 7_000);
                EdgeCursor gone = bank.paidBy(tx, "hub", 20_000, 20_001);
                gone.next();
                tx.deleteEdge(gone.edgeId());
                long before = tx.meter().edgesRead();
                assertThat(bank.paidBy(tx, "hub", 1_000, 29_000)
                                .sumRemaining(bank.pays().property("amount")))
                        .isEqualTo(BigDecimal.valueOf(28_002));
                assertThat(tx.meter().edgesRead() - before).isBetween(1L, 1_000L);
                before = tx.meter().edgesRead();
                EdgeCursor moved = bank.paidBy(tx, "hub", 1_000, 29_000);
                moved.next();
                assertThat(moved.countRemaining()).isEqualTo(28_001);
                assertThat(tx.meter().edgesRead() - before).isBetween(1L, 1_000L);
            }
        }
    }

    @Test
    void theWindowIsValidatedAndNoMore() {
        compactedHub(5_000);
        try (Bank bank = open(Tuning.DEFAULT)) {
            for (Consumer<EdgeCursor> read : List.<Consumer<EdgeCursor>>of(
                    EdgeCursor::countRemaining,
                    cursor -> cursor.sumRemaining(bank.pays().property("amount")))) {
                commitAfterAnothersPayment(bank, read, 99);
                commitAfterAnothersPayment(bank, read, 4_000);
                assertThatThrownBy(() -> commitAfterAnothersPayment(bank, read, 2_000))
                        .isInstanceOf(ConflictException.class);
            }
        }
    }

    @Test
    void anInfiniteAmountIsRefusedOnlyWithinItsWindow() {
        try (Bank bank = open(Tuning.TINY)) {
            EdgeType sends = bank.graph()
                    .declare(EdgeSpec.named("sends")
                            .time("step", TimeAxis.INTEGER)
                            .amount("amount", ValueType.FLOAT));
            bank.graph().update(tx -> {
                for (int step = 0; step < 300; step++) {
                    double amount = step == 100 ? Double.POSITIVE_INFINITY : 0.5;
                    tx.addEdge(
                            sends,
                            bank.account(tx, "hub"),
                            bank.account(tx, "shop"),
                            Map.of("step", step, "amount", amount));
                }
            });
        }
        Graph.compact(directory);
        try (Bank bank = open(Tuning.TINY);
                ReadTransaction tx = bank.graph().beginRead()) {
            EdgeType sends = tx.schema().edgeType("sends");
            long hub = tx.findVertex(bank.account(), "hub");
            assertThat(tx.edges(hub, sends, Direction.OUT, Window.ofTicks(101, 299))
                            .sumRemaining(sends.property("amount")))
                    .isEqualTo(new BigDecimal("99"));
            assertThatThrownBy(() -> tx.edges(hub, sends, Direction.OUT, Window.ofTicks(0, 300))
                            .sumRemaining(sends.property("amount")))
                    .isInstanceOf(ConstraintException.class);
        }
    }

    private static void commitAfterAnothersPayment(Bank bank, Consumer<EdgeCursor> read, long step) {
        try (Transaction tx = bank.graph().beginWrite()) {
            read.accept(bank.paidBy(tx, "hub", 100, 4_000));
            bank.pay(tx, "shop", "hub", 1);
            bank.pay("hub", "shop", step);
            tx.commit();
        }
    }

    private Bank open(Tuning tuning) {
        return Bank.open(directory, GraphOptions.defaults().withEngine(engine), tuning);
    }

    private void compactedHub(int edges) {
        try (Bank bank = open(Tuning.DEFAULT)) {
            bank.pay("hub", "shop", LongStream.range(0, edges).toArray());
        }
        Graph.compact(directory);
    }

    private void edit(Bank bank, Transaction tx, ValueType type, int round) {
        EdgeType sends = tx.schema().edgeType("sends");
        for (int i = 0; i < 30; i++) {
            long time = random.nextInt(5) == 0 ? random.nextInt(TIMES) : 10L * round + random.nextInt(10);
            long payee = bank.account(tx, "payee " + random.nextInt(5));
            Map<String, Object> values = new HashMap<>(Map.of("step", time, "currency", "C" + random.nextInt(3)));
            Number amount = amount(type);
            values.put("amount", amount);
            payments.add(new Payment(time, payee, tx.addEdge(sends, bank.account(tx, "hub"), payee, values), amount));
        }
        payments.sort(Comparator.comparingLong(Payment::time)
                .thenComparingLong(Payment::payee)
                .thenComparingLong(Payment::id));
        boolean expires = round % 13 == 12;
        for (int i = expires ? 40 : random.nextInt(4); i > 0; i--) {
            int place = expires ? 0 : random.nextInt(payments.size());
            Payment old = payments.remove(place);
            if (expires || random.nextBoolean()) {
                tx.deleteEdge(old.id);
            } else {
                Number amount = amount(type);
                tx.updateEdge(old.id, Collections.singletonMap("amount", amount));
                payments.add(place, new Payment(old.time, old.payee, old.id, amount));
            }
        }
    }

    /** Mostly ordinary; sometimes null, too wide for a cell, large enough to overflow a sum, or of a rare scale. */
    private @Nullable Number amount(ValueType type) {
        int kind = random.nextInt(150);
        long small = random.nextInt(2000) - 500;
        if (kind > 140) {
            return null;
        } else if (type == ValueType.INTEGER) {
            return kind == 0 ? Long.MIN_VALUE : kind < 9 ? Long.MAX_VALUE - random.nextInt(9) : small;
        } else if (type == ValueType.FLOAT) {
            return kind == 0 ? -0.0 : kind == 1 ? -Double.MAX_VALUE : kind == 2 ? Double.MIN_VALUE : small / 10.0;
        }
        return kind == 0
                ? BigDecimal.valueOf(random.nextLong(), random.nextInt(9) - 3)
                : BigDecimal.valueOf(kind < 9 ? small << 44 : small, kind < 3 ? random.nextInt(30) : kind % 3);
    }

    private boolean compare(Bank bank, ReadTransaction tx) {
        EdgeType sends = tx.schema().edgeType("sends");
        long hub = tx.findVertex(bank.account(), "hub");
        for (int query = 0; query < 12; query++) {
            long from = random.nextInt(TIMES / 2) - 20;
            long until = from + random.nextInt(2 * TIMES);
            boolean forwards = random.nextBoolean();
            long limit = random.nextInt(3) == 0 ? random.nextInt(payments.size()) : Long.MAX_VALUE;
            int moves = random.nextBoolean() ? 0 : random.nextInt(20);
            long target = random.nextInt(4) == 0 ? random.nextInt(TIMES) : -1;
            List<Payment> window = new ArrayList<>(payments);
            window.removeIf(payment -> payment.time < from || payment.time >= until);
            if (!forwards) {
                Collections.reverse(window);
            }
            List<Payment> left = window.stream()
                    .limit(limit)
                    .skip(moves)
                    .dropWhile(payment -> target >= 0 && (forwards ? payment.time < target : payment.time > target))
                    .skip(target >= 0 ? 1 : 0)
                    .toList();
            EdgeCursor cursor = tx.cursor(sends, Direction.OUT)
                    .order(forwards ? TimeOrder.OLDEST_FIRST : TimeOrder.NEWEST_FIRST)
                    .limit(limit);
            assertThat(moved(cursor.open(hub, from, until), moves, target).countRemaining())
                    .isEqualTo(left.size());
            assertThat(moved(cursor.open(hub, from, until), moves, target).sumRemaining(sends.property("amount")))
                    .isEqualTo(sum(left));
            assertThat(cursor.next()).isFalse();
        }
        return true;
    }

    private static EdgeCursor moved(EdgeCursor cursor, int moves, long target) {
        for (int i = 0; i < moves; i++) {
            cursor.next();
        }
        if (target >= 0) {
            cursor.advanceTo(target);
        }
        return cursor;
    }

    /** Decimals keep their greatest scale, and a sum of floats has the least that it needs. */
    private static BigDecimal sum(List<Payment> left) {
        BigDecimal decimals = BigDecimal.ZERO;
        BigDecimal floats = BigDecimal.ZERO;
        for (Number amount :
                left.stream().map(Payment::amount).filter(Objects::nonNull).toList()) {
            if (amount instanceof Double real) {
                floats = floats.add(new BigDecimal(real));
            } else {
                decimals = decimals.add(new BigDecimal(amount.toString()));
            }
        }
        return decimals.add(floats.stripTrailingZeros());
    }
}
