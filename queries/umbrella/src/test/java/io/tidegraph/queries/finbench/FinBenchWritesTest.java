package io.tidegraph.queries.finbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.ConflictException;
import io.tidegraph.ConstraintException;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Transaction;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FinBenchWritesTest extends SmallBank {
    @Test
    void aRejectedWriteChangesNothing() {
        List<Function<Transaction, Outcome>> writes = List.of(
                tx -> ops.tw1(tx, new Details.Person(1, true, null, null, null, null, null, null)),
                tx -> ops.tw4(tx, 77, Instant.EPOCH, account(20, "x")),
                tx -> ops.tw5(tx, 1, Instant.EPOCH, account(1, "x")),
                tx -> ops.tw7(tx, 2, Instant.EPOCH, new Details.Loan(1, 1, 1, null, null, null, null)),
                tx -> ops.tw9(tx, link(1, 2, 0), 0.5),
                tx -> ops.tw11(tx, link(2, 1, 0), null),
                tx -> ops.tw12(tx, link(1, 77, 0), of(1)),
                tx -> ops.tw17(tx, 77),
                tx -> ops.tw19(tx, 77),
                tx -> ops.trw1(tx, link(77, 1, 0), of(1), ALWAYS));
        long version = graph.read(ReadTransaction::version);
        assertThat(writes.stream().map(graph::write)).containsOnly(Outcome.REJECTED);
        expect(ReadTransaction::version, version);
    }

    @Test
    void aWriteThatFailsMidwayLeavesNothing() {
        Details.Account badComment = new Details.Account(20, false, "x", null, null, null, null, null, null, "\uD800");
        graph.update(tx -> assertThatThrownBy(() -> ops.tw4(tx, 1, Instant.EPOCH, badComment))
                .isInstanceOf(ConstraintException.class));
        expect(tx -> ops.tsr1(tx, 20), Optional.empty());
    }

    @Test
    void tw17TakesTheAccountsLoansAlongAndFreesItsId() {
        for (long id = 1; id <= 3; id++) {
            loan(id, 1, 10);
            deposit(id, 2, 1, 1);
        }
        deposit(1, 1, 1, 1);
        commit(tx -> ops.tw14(tx, link(1, 2, 1), 1));
        transfer(1, 2, 1, 1);
        commit(tx -> ops.tw17(tx, 1));
        expect(tx -> tx.count(tx.schema().vertexType("Loan")), 1L);
        assertThat(Stream.of("deposit", "apply", "repay", "transfer").map(this::edges))
                .containsExactly(1L, 1L, 0L, 0L);
        commit(tx -> ops.tw4(tx, 1, Instant.EPOCH, account(1, "x")));
        expect(tx -> ops.tsr2(tx, 1, ALWAYS), new Rows.Tsr2(0, -1, 0, 0, -1, 0));
    }

    @Test
    void trw1BlocksBothEndsOfACycleAndNobodySeesItsEdge() {
        transfer(2, 3, 10, 1);
        transfer(3, 1, 10, 1);
        try (Transaction tx = graph.beginWrite()) {
            assertThat(ops.trw1(tx, link(1, 2, 99), of(1), FinBench.window(0, 50)))
                    .isEqualTo(Outcome.BLOCKED);
            assertThat(isBlocked(1)).isFalse();
            tx.commit();
        }
        assertThat(List.of(isBlocked(1), isBlocked(2), isBlocked(3))).containsExactly(true, true, false);
        assertThat(edges("transfer")).isEqualTo(2);
        assertThat(graph.<Outcome>write(tx -> ops.trw1(tx, link(4, 2, 1), of(1), ALWAYS)))
                .isEqualTo(Outcome.SKIPPED);
        commit(tx -> ops.trw1(tx, link(4, 3, 1), of(1), ALWAYS));
        assertThat(edges("transfer")).isEqualTo(3);
    }

    @Test
    void twoTransfersThatTogetherCloseACycleCannotBothCommit() {
        transfer(3, 1, 1, 1);
        try (Transaction tx = graph.beginWrite()) {
            assertThat(ops.trw1(tx, link(1, 2, 2), of(1), ALWAYS)).isEqualTo(Outcome.COMMITTED);
            commit(rival -> ops.trw1(rival, link(2, 3, 2), of(1), ALWAYS));
            assertThatThrownBy(tx::commit).isInstanceOf(ConflictException.class);
        }
    }

    @Test
    void trw2CountsItsOwnEdgeAtBothEnds() {
        transfer(3, 1, 1, 100);
        transfer(2, 4, 1, 10);
        commit(tx -> ops.trw2(tx, link(1, 2, 2), of(10), 0, 1, ALWAYS, UNCUT));
        assertThat(graph.<Outcome>write(tx -> ops.trw2(tx, link(1, 2, 3), of(10), 0, 1, ALWAYS, UNCUT)))
                .isEqualTo(Outcome.BLOCKED);
        assertThat(edges("transfer")).isEqualTo(3);
    }

    @Test
    void trw3SumsTheLoansBehindItsOwnEdge() {
        loan(1, 3, 100);
        guarantee(2, 3);
        commit(tx -> ops.trw3(tx, link(1, 2, 1), null, 100, ALWAYS, UNCUT));
        Function<Transaction, Outcome> risky = tx -> ops.trw3(tx, link(4, 2, 1), null, 99, ALWAYS, UNCUT);
        assertThat(graph.write(risky)).isEqualTo(Outcome.BLOCKED);
        assertThat(graph.write(risky)).isEqualTo(Outcome.SKIPPED);
        assertThat(edges("guarantee")).isEqualTo(2);
    }

    private boolean isBlocked(long account) {
        return graph.read(tx -> ops.tsr1(tx, account)).orElseThrow().isBlocked();
    }

    private long edges(String type) {
        return graph.read(tx -> tx.count(tx.schema().edgeType(type)));
    }
}
