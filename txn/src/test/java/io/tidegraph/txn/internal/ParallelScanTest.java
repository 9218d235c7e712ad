package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.Budget;
import io.tidegraph.BudgetExceededException;
import io.tidegraph.Direction;
import io.tidegraph.EdgeCursor;
import io.tidegraph.Engine;
import io.tidegraph.GraphOptions;
import io.tidegraph.Meter;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeOrder;
import io.tidegraph.kv.internal.totals.FloatSum;
import io.tidegraph.txn.internal.support.Tuning;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ParallelScanTest {
    private static final int EDGES = 2000;

    @TempDir
    Path directory;

    @ParameterizedTest
    @EnumSource(Engine.class)
    void everyEdgeThatIsLeftIsCollectedOnce(Engine engine) {
        Random random = new Random(1);
        try (Bank bank = Bank.open(directory, GraphOptions.defaults().withEngine(engine), Tuning.TINY)) {
            bank.pay("hub", "leaf", random.longs(EDGES, -300, 300).toArray());
            bank.pay("hub", "leaf", Long.MIN_VALUE + 1, Long.MAX_VALUE - 1);
            for (int round = 0; round < 200; round++) {
                TimeOrder order = TimeOrder.values()[round % 2];
                long from = random.nextBoolean() ? Long.MIN_VALUE : random.nextLong(-310, 100);
                long until = random.nextBoolean() ? Long.MAX_VALUE : random.nextLong(-100, 310);
                int passed = random.nextInt(20);
                try (ReadTransaction tx = bank.graph().beginRead()) {
                    long hub = tx.findVertex(bank.account(), "hub");
                    EdgeCursor cursor = tx.cursor(bank.pays(), Direction.OUT).order(order);
                    List<Long> stepped = new ArrayList<>();
                    for (pass(cursor.open(hub, from, until), passed); cursor.next(); ) {
                        stepped.add(cursor.edgeId());
                    }
                    long edgesStepped = tx.meter().edgesRead();

                    List<List<Long>> parts = pass(cursor.open(hub, from, until), passed)
                            .collectRemaining(ArrayList::new, (ids, edge) -> ids.add(edge.edgeId()));

                    assertThat(parts.stream().flatMap(List::stream).sorted().toList())
                            .as("round %d", round)
                            .isEqualTo(stepped.stream().sorted().toList());
                    assertThat(tx.meter().edgesRead()).isEqualTo(2 * edgesStepped);
                    assertThat(cursor.next()).isFalse();
                }
            }
        }
    }

    @Test
    void budgetsAndFailuresReachTheCaller() {
        try (Bank bank = Bank.open(directory, GraphOptions.defaults(), Tuning.TINY)) {
            bank.pay("hub", "leaf", LongStream.range(0, EDGES).toArray());
            try (ReadTransaction tx = bank.graph().beginRead()) {
                assertThatThrownBy(() -> all(bank, tx).collectRemaining(Object::new, (state, edge) -> {
                            if (edge.time() == EDGES - 1) {
                                throw new ArithmeticException("the last");
                            }
                        }))
                        .hasMessage("the last");

                tx.limit(Budget.UNLIMITED.withMaxEdges(EDGES - 1));
                assertThatThrownBy(() -> all(bank, tx).collectRemaining(Object::new, (state, edge) -> {}))
                        .isInstanceOf(BudgetExceededException.class);

                Meter meter = tx.limit(Budget.UNLIMITED);
                assertThatThrownBy(() -> all(bank, tx).collectRemaining(Object::new, (state, edge) -> {
                            if (edge.time() == EDGES / 2) {
                                meter.cancel();
                            }
                        }))
                        .hasMessageContaining("cancelled");
            }
        }
    }

    @Test
    void floatsAddUpWithoutRounding() {
        Random random = new Random(2);
        for (int round = 0; round < 100; round++) {
            FloatSum sum = new FloatSum();
            BigDecimal expected = BigDecimal.ZERO;
            for (int i = 0; i < 20; i++) {
                double[] kinds = {
                    Double.longBitsToDouble(random.nextLong()),
                    Double.longBitsToDouble(random.nextLong() >>> 13),
                    random.nextInt(-100_000, 100_000) / 100.0,
                    -Double.MAX_VALUE,
                    -0.0
                };
                double real = kinds[round % 2 == 0 ? 2 : random.nextInt(kinds.length)];
                if (Double.isFinite(real)) {
                    sum.add(real);
                    expected = expected.add(new BigDecimal(real));
                }
            }
            assertThat(sum.total()).as("round %d", round).isEqualByComparingTo(expected);
        }
    }

    private static EdgeCursor all(Bank bank, ReadTransaction tx) {
        return bank.paidBy(tx, "hub", Long.MIN_VALUE, Long.MAX_VALUE);
    }

    private static EdgeCursor pass(EdgeCursor cursor, int edges) {
        for (int i = 0; i < edges; i++) {
            cursor.next();
        }
        return cursor;
    }
}
