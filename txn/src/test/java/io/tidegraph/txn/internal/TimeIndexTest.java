package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.AccessDeniedException;
import io.tidegraph.Budget;
import io.tidegraph.BudgetExceededException;
import io.tidegraph.ConflictException;
import io.tidegraph.Direction;
import io.tidegraph.Edge;
import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Engine;
import io.tidegraph.GraphOptions;
import io.tidegraph.IdCursor;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeAxis;
import io.tidegraph.TimeOrder;
import io.tidegraph.Transaction;
import io.tidegraph.Window;
import io.tidegraph.internal.TimeIndex;
import io.tidegraph.kv.internal.schema.StoredType;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.kv.internal.zones.TimeSlice;
import io.tidegraph.kv.internal.zones.Zone;
import io.tidegraph.txn.internal.read.SnapshotTransaction;
import io.tidegraph.txn.internal.support.Tuning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compares what is found by time with a scan of all edges. */
class TimeIndexTest {
    private static final int ACCOUNTS = 400;
    private static final int PAYMENTS = 1500;

    @TempDir
    Path directory;

    private final Random random = new Random(Long.getLong("tidegraph.seed", 1));
    private int shortened;
    private int ranked;

    @ParameterizedTest
    @EnumSource(Engine.class)
    void searchesEqualBruteForceThroughChangesFoldsAndRestarts(Engine engine) {
        List<Long> edges = new ArrayList<>();
        for (int opening = 0; opening < 3; opening++) {
            try (Bank bank = Bank.open(directory, GraphOptions.defaults().withEngine(engine), Tuning.TINY)) {
                EdgeType other = bank.graph().declare(EdgeSpec.named("other").time("step", TimeAxis.INTEGER));
                addAccounts(bank);
                for (int round = 0; round < 14; round++) {
                    try (ReadTransaction earlier = bank.graph().beginRead();
                            Transaction tx = bank.graph().beginWrite()) {
                        change(bank, other, tx, edges);
                        compare(bank, tx, edges.size() / 3);
                        tx.commit();
                        try (ReadTransaction later = bank.graph().beginRead()) {
                            compare(bank, later, edges.size() / 3);
                            compareZones(bank, later);
                        }
                        compareZones(bank, earlier);
                    }
                    if (round % 7 == 6) {
                        comparePurge(bank, random.nextInt(edges.size() / 3));
                    }
                }
                assertThat(bank.graph().check().problems()).isEmpty();
            }
        }
        assertThat(shortened).isGreaterThan(100);
        assertThat(ranked).isGreaterThan(50);
    }

    @Test
    void aNarrowWindowReadsFewRecordsAndVisitsFewAccounts() {
        try (Bank bank = filled(Tuning.TINY, step -> step);
                ReadTransaction tx = bank.graph().beginRead()) {
            assertThat(zones(bank, tx, 700, 710).stream()
                            .mapToLong(Zone::records)
                            .sum())
                    .isLessThan(PAYMENTS / 10);
            assertThat(active(bank, tx, Direction.IN, 700, 710)).hasSizeLessThan(15);
            assertThat(ids(((TimeIndex) tx).scanBetween(bank.pays(), 700, 710))).hasSize(10);
            assertThat(tx.meter().edgesRead()).isEqualTo(10);
            assertThat(tickAtRank(bank, tx, TimeOrder.NEWEST_FIRST, 3)).hasValue(PAYMENTS - 3);
        }
    }

    @Test
    void shuffledTimesLeaveThePlainScan() {
        assertScansAll(filled(Tuning.TINY, step -> step * 7919 % PAYMENTS));
    }

    @Test
    void formatOneLeavesThePlainScan() {
        assertScansAll(filled(Tuning.TINY.withFormat(Format.V1), step -> step));
    }

    @Test
    void aSearchConflictsWithChangesInItsWindowAlone() {
        try (Bank bank = filled(Tuning.TINY, step -> step)) {
            long moved = bank.graph().write(tx -> bank.pay(tx, "a1", "a2", 5000));
            assertThat(conflicts(bank, () -> bank.pay("a1", "a2", 699, 710))).isFalse();
            assertThat(conflicts(bank, () -> bank.pay("a1", "a2", 709))).isTrue();
            assertThat(conflicts(bank, () -> bank.graph().update(tx -> tx.updateEdge(moved, Map.of("step", 700)))))
                    .isTrue();
        }
    }

    @Test
    void aSearchObeysRightsAndTheBudget() {
        try (Bank bank = filled(Tuning.TINY, step -> step);
                ReadTransaction tx = bank.graph().beginRead()) {
            tx.limit(Budget.UNLIMITED.withMaxMemoryBytes(2000));
            assertThat(active(bank, tx, Direction.OUT, 700, 710)).hasSize(ACCOUNTS);
            tx.limit(Budget.UNLIMITED).cancel();
            assertThatThrownBy(() -> tickAtRank(bank, tx, TimeOrder.NEWEST_FIRST, 3))
                    .isInstanceOf(BudgetExceededException.class);
            tx.limit(Budget.UNLIMITED);
            tx.restrict((action, name) -> {
                if (name.equals("pays")) {
                    throw new AccessDeniedException("Not for you");
                }
            });
            assertThatThrownBy(() -> active(bank, tx, Direction.OUT, 700, 710)).hasMessage("Not for you");
            assertThatThrownBy(() -> tickAtRank(bank, tx, TimeOrder.NEWEST_FIRST, 3))
                    .hasMessage("Not for you");
        }
    }

    private Bank filled(Tuning tuning, LongUnaryOperator times) {
        Bank bank = Bank.open(directory, GraphOptions.defaults(), tuning);
        addAccounts(bank);
        for (int first = 0; first < PAYMENTS; first += 100) {
            IntStream steps = IntStream.range(first, first + 100);
            bank.graph().update(tx -> steps.forEach(step -> bank.pay(tx, anyone(), anyone(), times.applyAsLong(step))));
        }
        return bank;
    }

    private static void assertScansAll(Bank filled) {
        try (Bank bank = filled;
                ReadTransaction tx = bank.graph().beginRead()) {
            assertThat(active(bank, tx, Direction.OUT, 700, 710)).hasSize(ACCOUNTS);
            assertThat(ids(((TimeIndex) tx).scanBetween(bank.pays(), 700, 710))).hasSize(10);
            assertThat(tickAtRank(bank, tx, TimeOrder.NEWEST_FIRST, 40)).isEmpty();
            assertThat(bank.graph().purge(bank.pays(), Window.ofTicks(700, 710)))
                    .isEqualTo(10);
        }
    }

    private static boolean conflicts(Bank bank, Runnable rival) {
        try (Transaction tx = bank.graph().beginWrite()) {
            assertThat(active(bank, tx, Direction.OUT, 700, 710)).hasSizeLessThan(15);
            bank.pay(tx, "a3", "a4", 9000);
            rival.run();
            tx.commit();
            return false;
        } catch (ConflictException expected) {
            return true;
        }
    }

    /** The order of their ids is not that of their keys. */
    private static void addAccounts(Bank bank) {
        bank.graph().update(tx -> IntStream.range(0, ACCOUNTS).forEach(i -> bank.account(tx, "a" + i * 7 % ACCOUNTS)));
    }

    private String anyone() {
        return "a" + random.nextInt(ACCOUNTS);
    }

    /** Three payments share a time, and a few come late, move in time, go, or go with a hub. */
    private void change(Bank bank, EdgeType other, Transaction tx, List<Long> edges) {
        for (int i = 0; i < 40; i++) {
            int now = edges.size() / 3;
            int kind = random.nextInt(100);
            long old = edges.isEmpty() ? ReadTransaction.NONE : edges.get(random.nextInt(edges.size()));
            if (kind < 3 && tx.hasEdge(old)) {
                tx.updateEdge(old, kind == 0 ? Map.of("memo", "seen") : Map.of("step", random.nextInt(now + 1)));
            } else if (kind < 8 && tx.hasEdge(old)) {
                tx.deleteEdge(old);
            } else if (kind < 15) {
                tx.addEdge(other, bank.account(tx, anyone()), bank.account(tx, anyone()), Map.of("step", now));
            } else {
                edges.add(bank.pay(tx, kind < 25 ? "hub" : anyone(), anyone(), kind == 99 ? now / 2 : now));
            }
        }
        if (random.nextInt(8) == 0) {
            tx.deleteVertex(bank.account(tx, "hub"));
        }
    }

    private void compare(Bank bank, ReadTransaction tx, int now) {
        List<Edge> all = all(bank, tx);
        List<Long> accounts = ids(tx.scan(bank.account()));
        for (int i = 0; i < 4; i++) {
            long from = i == 0 ? now - 5 : random.nextInt(now + 1);
            long until = i == 0 ? Long.MAX_VALUE : from + random.nextInt(12);
            List<Edge> within = within(all, from, until);
            assertThat(ids(((TimeIndex) tx).scanBetween(bank.pays(), from, until)))
                    .isEqualTo(within.stream().map(Edge::id).toList());
            Direction side = Direction.values()[i % 2];
            List<Long> active = active(bank, tx, side, from, until);
            assertThat(active)
                    .isEqualTo(accounts.stream().filter(active::contains).toList())
                    .containsAll(within.stream()
                            .map(edge -> side == Direction.OUT ? edge.source() : edge.target())
                            .toList());
            shortened += active.size() < ACCOUNTS / 4 ? 1 : 0;
        }
        for (TimeOrder order : tx instanceof Transaction ? new TimeOrder[0] : TimeOrder.values()) {
            int rank = 1 + random.nextInt(20);
            Comparator<Long> wanted = order == TimeOrder.OLDEST_FIRST ? Long::compare : Comparator.reverseOrder();
            tickAtRank(bank, tx, order, rank).ifPresent(tick -> {
                assertThat(tick)
                        .isEqualTo(all.stream()
                                .map(Edge::time)
                                .sorted(wanted)
                                .toList()
                                .get(rank - 1));
                ranked++;
            });
        }
    }

    /** The zones themselves, which a search passes over when they are many. */
    private void compareZones(Bank bank, ReadTransaction tx) {
        long from = random.nextInt(300) - 50;
        long until = from + random.nextInt(400);
        List<Long> found = new ArrayList<>();
        zones(bank, tx, from, until).forEach(zone -> zone.edges().forEach((edge, record) -> found.add(edge)));
        // A deleted hub's edges are stored until they are swept.
        found.removeIf(edge -> !tx.hasEdge(edge)
                && !((SnapshotTransaction) tx).reader.tombstones().isEmpty());
        assertThat(found.stream().sorted().toList())
                .isEqualTo(within(all(bank, tx), from, until).stream()
                        .map(Edge::id)
                        .sorted()
                        .toList());
    }

    private static void comparePurge(Bank bank, long from) {
        List<Edge> kept = new ArrayList<>(bank.graph().<List<Edge>>read(tx -> all(bank, tx)));
        List<Edge> old = within(kept, from, from + 15);
        kept.removeAll(old);
        assertThat(bank.graph().purge(bank.pays(), Window.ofTicks(from, from + 15)))
                .isEqualTo(old.size());
        assertThat(bank.graph().<List<Edge>>read(tx -> all(bank, tx))).isEqualTo(kept);
    }

    private static List<Edge> all(Bank bank, ReadTransaction tx) {
        return ids(tx.scan(bank.pays())).stream().map(tx::edge).toList();
    }

    private static List<Edge> within(List<Edge> edges, long from, long until) {
        return edges.stream()
                .filter(edge -> from <= edge.time() && edge.time() < until)
                .toList();
    }

    private static List<Zone> zones(Bank bank, ReadTransaction tx, long from, long until) {
        TimeSlice slice = new TimeSlice(((StoredType) bank.pays()).id(), from, until);
        return ((SnapshotTransaction) tx).reader.snapshot().zones(slice);
    }

    private static List<Long> active(Bank bank, ReadTransaction tx, Direction side, long from, long until) {
        return ids(
                TimeIndex.scanActive(tx, bank.account(), List.of(new TimeIndex.Span(bank.pays(), side, from, until))));
    }

    private static OptionalLong tickAtRank(Bank bank, ReadTransaction tx, TimeOrder order, int rank) {
        TimeIndex.Span always = new TimeIndex.Span(bank.pays(), Direction.OUT, Long.MIN_VALUE, Long.MAX_VALUE);
        return ((TimeIndex) tx).tickAtRank(List.of(always), order, rank, ACCOUNTS);
    }

    private static List<Long> ids(IdCursor cursor) {
        List<Long> ids = new ArrayList<>();
        while (cursor.next()) {
            ids.add(cursor.id());
        }
        return ids;
    }
}
