package io.tidegraph.queries.finbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.Graph;
import io.tidegraph.ReadTransaction;
import io.tidegraph.SchemaException;
import io.tidegraph.Window;
import io.tidegraph.queries.Truncation;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FinBenchReadsTest extends SmallBank {
    @Test
    void tcr1GivesEveryLengthInRisingTime() {
        commit(tx -> ops.tw3(tx, new Details.Medium(1, true, null, "POS", null, null)));
        commit(tx -> ops.tw3(tx, new Details.Medium(2, false, null, "MAC", null, null)));
        for (long account : new long[] {1, 3, 3, 4}) {
            commit(tx -> ops.tw16(tx, link(1, account, 5), null));
            commit(tx -> ops.tw16(tx, link(2, account, 5), null));
        }
        transfer(1, 2, 10, 1);
        transfer(2, 3, 20, 1);
        transfer(2, 4, 10, 1);
        transfer(1, 3, 40, 1);
        transfer(3, 1, 30, 1);
        expect(
                tx -> ops.tcr1(tx, 1, ALWAYS, UNCUT),
                List.of(new Rows.Tcr1(3, 1, 1, "POS"), new Rows.Tcr1(3, 2, 1, "POS"), new Rows.Tcr1(1, 3, 1, "POS")));
        expect(tx -> ops.tcr1(tx, 1, FinBench.window(5, 99), UNCUT), List.of());
    }

    @Test
    void tcr2SumsDistinctLoansUpstream() {
        loan(1, 2, 100);
        loan(2, 2, 100);
        for (long account : new long[] {3, 3, 4}) {
            deposit(1, account, 1, 5);
            deposit(2, account, 1, 5);
        }
        transfer(2, 1, 20, 1);
        transfer(3, 2, 10, 1);
        transfer(4, 2, 20, 1);
        expect(tx -> ops.tcr2(tx, 1, ALWAYS, UNCUT), List.of(new Rows.Tcr2(3, 200, 100)));
    }

    @Test
    void tcr3IgnoresTimeOrderButNotTheStrictWindow() {
        for (long id = 1; id < 9; id++) {
            transfer(id, id + 1, 20 - id, 1);
        }
        expect(tx -> ops.tcr3(tx, 1, 9, FinBench.window(11, 20)), 8L);
        expect(tx -> ops.tcr3(tx, 1, 9, FinBench.window(12, 20)), -1L);
        expect(tx -> ops.tcr3(tx, 1, 9, FinBench.window(11, 19)), -1L);
        expect(tx -> ops.tcr3(tx, 1, 9, FinBench.window(Long.MAX_VALUE, Long.MIN_VALUE)), -1L);
        expect(tx -> ops.tcr3(tx, 1, 1, ALWAYS), -1L);
    }

    @Test
    void tcr4NeedsTheFirstEdge() {
        transfer(2, 3, 1, 7);
        transfer(3, 1, 1, 2);
        transfer(3, 1, 1, 3);
        expect(tx -> ops.tcr4(tx, 1, 2, ALWAYS), List.of());
        transfer(1, 2, 1, 1);
        expect(tx -> ops.tcr4(tx, 1, 2, ALWAYS), List.of(new Rows.Tcr4(3, 2, 5, 3, 1, 7, 7)));
    }

    @Test
    void tcr5ListsEachSequenceOnce() {
        transfer(1, 2, 10, 1);
        transfer(1, 2, 30, 1);
        transfer(2, 3, 20, 1);
        transfer(2, 3, 40, 1);
        transfer(3, 1, 25, 1);
        transfer(3, 4, 25, 1);
        List<long[]> paths = graph.read(tx -> ops.tcr5(tx, 1, ALWAYS, UNCUT));
        assertThat(paths).containsExactly(new long[] {1, 2, 3, 4}, new long[] {1, 2, 3}, new long[] {1, 2});
    }

    @Test
    void tcr6NeedsACardAndFourTransfers() {
        for (double amount : new double[] {10, 20, 30, 40}) {
            transfer(1, 2, 1, amount);
        }
        withdraw(2, 9, 2, 50);
        withdraw(2, 8, 2, 50);
        expect(tx -> ops.tcr6(tx, 9, 9, 49, ALWAYS, UNCUT), List.of(new Rows.Tcr6(2, 100, 50)));
        expect(tx -> ops.tcr6(tx, 9, 10, 49, ALWAYS, UNCUT), List.of());
        expect(tx -> ops.tcr6(tx, 8, 9, 49, ALWAYS, UNCUT), List.of());
    }

    @Test
    void tcr7CutsBeforeItAppliesTheWindow() {
        transfer(2, 1, 10, 1);
        transfer(3, 1, 20, 1);
        transfer(4, 1, 99, 1);
        transfer(1, 5, 10, 3);
        Truncation newestTwo = new Truncation(2, Truncation.Order.TIMESTAMP_DESCENDING);
        expect(tx -> ops.tcr7(tx, 1, 0, FinBench.window(0, 50), newestTwo), new Rows.Tcr7(1, 1, 0.333f));
    }

    @Test
    void tcr8FollowsEdgesAboveAShareOfTheInflow() {
        loan(1, 1, 1000);
        deposit(1, 1, 1, 500);
        transfer(1, 2, 9, 100);
        withdraw(2, 3, 1, 51);
        transfer(2, 4, 1, 50);
        transfer(3, 2, 99, 7);
        expect(
                tx -> ops.tcr8(tx, 1, 0.5f, FinBench.window(0, 50), UNCUT),
                List.of(new Rows.Tcr8(3, 0.051f, 3), new Rows.Tcr8(2, 0.1f, 2)));
    }

    @Test
    void tcr9DividesFourSums() {
        loan(1, 1, 1000);
        deposit(1, 1, 1, 60);
        commit(tx -> ops.tw14(tx, link(1, 1, 1), 30));
        transfer(2, 1, 1, 10);
        transfer(1, 2, 1, 40);
        expect(tx -> ops.tcr9(tx, 1, 0, ALWAYS, UNCUT), new Rows.Tcr9(2, 1.5f, 0.25f));
    }

    @Test
    void tcr10ComparesSets() {
        commit(tx -> ops.tw2(tx, new Details.Company(2, false, null, null, null, null, null, null, null)));
        for (long[] pair : new long[][] {{1, 1}, {1, 1}, {1, 2}, {2, 1}}) {
            commit(tx -> ops.tw8(tx, link(pair[0], pair[1], 1), null));
        }
        expect(tx -> ops.tcr10(tx, 1, 2, ALWAYS), 0.5f);
    }

    @Test
    void tcr11GoesFiveHopsAndCountsTheStartOnlyInACycle() {
        for (long id = 1; id < 8; id++) {
            guarantee(id, id + 1);
            loan(id, id, id);
        }
        expect(tx -> ops.tcr11(tx, 1, ALWAYS, UNCUT), new Rows.Tcr11(20, 5));
        guarantee(2, 1);
        expect(tx -> ops.tcr11(tx, 1, ALWAYS, UNCUT), new Rows.Tcr11(21, 6));
    }

    @Test
    void tcr12KeepsCompaniesAccounts() {
        transfer(1, 9, 1, 0.1);
        transfer(1, 9, 1, 0.2);
        transfer(1, 2, 1, 5);
        expect(tx -> ops.tcr12(tx, 1, ALWAYS, UNCUT), List.of(new Rows.Tcr12(9, 0.3)));
    }

    @Test
    void simpleReads() {
        transfer(2, 1, 10, 4);
        transfer(3, 1, 10, 4);
        transfer(3, 1, 99, 8);
        transfer(1, 1, 10, 1);
        transfer(2, 3, 5, 1);
        commit(tx -> ops.tw18(tx, 3));
        Window early = FinBench.window(0, 50);
        expect(tx -> ops.tsr1(tx, 3), Optional.of(new Rows.Tsr1(Instant.ofEpochMilli(3), true, "trust account")));
        expect(tx -> ops.tsr2(tx, 1, early), new Rows.Tsr2(1, 1, 1, 9, 4, 3));
        expect(tx -> ops.tsr3(tx, 1, 0, early), 0.25f);
        expect(tx -> ops.tsr4(tx, 3, 0, ALWAYS), List.of(new Rows.Counterparty(1, 2, 12)));
        expect(
                tx -> ops.tsr5(tx, 1, 1, early),
                List.of(new Rows.Counterparty(2, 1, 4), new Rows.Counterparty(3, 1, 4)));
        expect(tx -> ops.tsr6(tx, 1, early), new long[] {3});
    }

    @Test
    void anUnknownIdIsAVertexWithoutEdges() {
        try (ReadTransaction tx = graph.beginRead()) {
            assertThat(List.of(
                            ops.tcr1(tx, 77, ALWAYS, UNCUT),
                            ops.tcr2(tx, 77, ALWAYS, UNCUT),
                            ops.tcr4(tx, 77, 1, ALWAYS),
                            ops.tcr5(tx, 77, ALWAYS, UNCUT),
                            ops.tcr6(tx, 77, 0, 0, ALWAYS, UNCUT),
                            ops.tcr8(tx, 77, 0, ALWAYS, UNCUT),
                            ops.tcr12(tx, 77, ALWAYS, UNCUT),
                            ops.tsr4(tx, 77, 0, ALWAYS)))
                    .allMatch(List::isEmpty);
            assertThat(ops.tcr3(tx, 77, 78, ALWAYS)).isEqualTo(-1);
            assertThat(ops.tcr7(tx, 77, 0, ALWAYS, UNCUT)).isEqualTo(new Rows.Tcr7(0, 0, -1));
            assertThat(ops.tcr9(tx, 77, 0, ALWAYS, UNCUT)).isEqualTo(new Rows.Tcr9(-1, -1, -1));
            assertThat(ops.tcr10(tx, 77, 78, ALWAYS)).isZero();
            assertThat(ops.tcr11(tx, 77, ALWAYS, UNCUT)).isEqualTo(new Rows.Tcr11(0, 0));
            assertThat(ops.tsr1(tx, 77)).isEmpty();
            assertThat(ops.tsr2(tx, 77, ALWAYS)).isEqualTo(new Rows.Tsr2(0, -1, 0, 0, -1, 0));
            assertThat(ops.tsr3(tx, 77, 0, ALWAYS)).isEqualTo(-1);
            assertThat(ops.tsr6(tx, 77, ALWAYS)).isEmpty();
        }
    }

    @Test
    void missingValuesCountAsNothing() {
        graph.update(tx -> {
            long bare = tx.addVertex("Account", Map.of("id", 20));
            long first = tx.findVertex(tx.schema().vertexType("Account"), 1);
            Map<String, Object> timeOnly = Map.of("timestamp", Instant.EPOCH);
            tx.addEdge("transfer", bare, first, timeOnly);
            tx.addEdge("deposit", tx.addVertex("Loan", Map.of("id", 1)), bare, timeOnly);
        });
        expect(tx -> ops.tsr1(tx, 20), Optional.of(new Rows.Tsr1(null, false, null)));
        expect(tx -> ops.tsr2(tx, 20, ALWAYS), new Rows.Tsr2(0, 0, 1, 0, -1, 0));
        expect(tx -> ops.tcr2(tx, 1, ALWAYS, UNCUT), List.of(new Rows.Tcr2(20, 0, 0)));
        expect(tx -> ops.tcr6(tx, 20, 0, 0, ALWAYS, UNCUT), List.of());
    }

    @Test
    void anotherSchemaIsRefused(@TempDir Path other) {
        try (Graph empty = Graph.open(other)) {
            assertThatThrownBy(() -> FinBench.on(empty.schema()))
                    .isInstanceOf(SchemaException.class)
                    .hasMessageContaining("does not hold FinBench data");
        }
    }
}
