package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.Budget;
import io.tidegraph.BudgetExceededException;
import io.tidegraph.Cardinality;
import io.tidegraph.ConflictException;
import io.tidegraph.Direction;
import io.tidegraph.EdgeSpec;
import io.tidegraph.Engine;
import io.tidegraph.GraphOptions;
import io.tidegraph.Savepoint;
import io.tidegraph.TimeOrder;
import io.tidegraph.Transaction;
import io.tidegraph.VertexSpec;
import io.tidegraph.Window;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.txn.internal.support.Tuning;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Pairs of transactions: the first reads, the second commits a write, and then the first tries to commit. */
@ParameterizedClass
@MethodSource(Stores.SPREAD)
class ConflictTest {
    @Parameter(0)
    Engine engine;

    @Parameter(1)
    Format format;

    private Bank bank;

    @BeforeEach
    void open(@TempDir Path directory) {
        bank = Bank.open(directory, GraphOptions.defaults().withEngine(engine), Tuning.TINY.withFormat(format));
        bank.pay("hub", "a", LongStream.range(0, 100).map(i -> 10 * i).toArray());
        bank.pay("b", "c", 10, 20, 30);
    }

    @AfterEach
    void close() {
        bank.close();
    }

    @Test
    void aWindowConflictsOnlyWithEdgesInsideIt() {
        Consumer<Transaction> read = tx -> bank.paidBy(tx, "hub", 105, 108).countRemaining();
        assertThat(conflictingSteps(read, 104, 105, 107, 108)).containsExactly(105L, 107L);
    }

    @Test
    void aCutConflictsFromItsRankedEndThroughItsTies() {
        assertThat(conflictingSteps(tx -> rank(tx, TimeOrder.NEWEST_FIRST, 3), 969, 970, 5000))
                .containsExactly(970L, 5000L);
        assertThat(conflictingSteps(tx -> rank(tx, TimeOrder.OLDEST_FIRST, 30), 291, 290, -5))
                .containsExactly(290L, -5L);
    }

    @Test
    void aLimitedReadIgnoresWhatLiesBeyondItsLastEdge() {
        Consumer<Transaction> newestTwo = tx -> tx.cursor(bank.pays(), Direction.OUT)
                .order(TimeOrder.NEWEST_FIRST)
                .limit(2)
                .open(bank.account(tx, "hub"), Window.ALL)
                .countRemaining();
        assertThat(conflictingSteps(newestTwo, 979, 980)).containsExactly(980L);
    }

    @Test
    void absentKeysAndUniqueValuesAreGuarded() {
        assertThat(conflicts(tx -> tx.findVertex(bank.account(), "new"), tx -> bank.account(tx, "other")))
                .isFalse();
        assertThat(conflicts(tx -> tx.findVertex(bank.account(), "new"), tx -> bank.account(tx, "new")))
                .isTrue();
        assertThat(conflicts(tx -> setEmail(tx, "a", "x"), tx -> setEmail(tx, "b", "y")))
                .isFalse();
        assertThat(conflicts(tx -> setEmail(tx, "a", "z"), tx -> setEmail(tx, "b", "z")))
                .isTrue();
    }

    @Test
    void anEdgeConflictsWithTheDeletionOfAnEndButNotWithItsUpdate() {
        assertThat(conflicts(tx -> bank.pay(tx, "b", "c", 1), tx -> setEmail(tx, "c", "x")))
                .isFalse();
        assertThat(conflicts(tx -> tx.deleteVertex(bank.account(tx, "c")), tx -> bank.pay(tx, "b", "c", 2)))
                .isTrue();
        assertThat(conflicts(tx -> bank.pay(tx, "b", "c", 3), tx -> tx.deleteVertex(bank.account(tx, "c"))))
                .isTrue();
    }

    @Test
    void deletingAHubConflictsWithReadersOfItsNeighbours() {
        assertThat(conflicts(
                        tx -> tx.cursor(bank.pays(), Direction.IN).degree(bank.account(tx, "a")),
                        tx -> tx.deleteVertex(bank.account(tx, "hub"))))
                .isTrue();
    }

    @Test
    void countsScansSchemaAndCatalogAreValidated() {
        assertThat(conflicts(tx -> tx.count(bank.account()), tx -> bank.pay(tx, "b", "c", 1)))
                .isFalse();
        assertThat(conflicts(tx -> tx.count(bank.pays()), tx -> bank.pay(tx, "b", "c", 1)))
                .isTrue();
        assertThat(conflicts(tx -> tx.scan(bank.pays()).next(), tx -> bank.pay(tx, "c", "b", 1)))
                .isTrue();
        assertThat(conflicts(tx -> tx.scan(bank.account()).next(), tx -> bank.account(tx, "0")))
                .isTrue();
        assertThat(conflicts(
                        tx -> tx.catalog().entries("rules"), tx -> tx.catalog().put("rules", "r", "")))
                .isTrue();
        assertThat(conflicts(tx -> {}, tx -> tx.declare(VertexSpec.named("Branch"))))
                .isTrue();
    }

    @Test
    void whatWasReadBeforeARollbackStillCounts() {
        Consumer<Transaction> tentative = tx -> {
            Savepoint before = tx.savepoint();
            bank.pay(tx, "b", "c", 15);
            bank.paidBy(tx, "b", 0, 100).countRemaining();
            tx.rollbackTo(before);
        };
        assertThat(conflicts(tentative, tx -> bank.pay(tx, "b", "c", 16))).isTrue();
    }

    @Test
    void runningOutOfBudgetIsARead() {
        Consumer<Transaction> tooMany = tx -> {
            tx.limit(Budget.UNLIMITED.withMaxEdges(2));
            assertThatThrownBy(() -> bank.paidBy(tx, "b", 0, 100)).isInstanceOf(BudgetExceededException.class);
        };
        assertThat(conflicts(tooMany, tx -> bank.pay(tx, "b", "c", 50))).isTrue();
    }

    @Test
    void deletingAHubLeavesOtherAppendsAlone() {
        assertThat(conflicts(tx -> bank.pay(tx, "b", "a", 1), tx -> tx.deleteVertex(bank.account(tx, "hub"))))
                .isFalse();
    }

    @Test
    void onePerPairConflictsOnTheSamePairButNotAcrossAHub() {
        bank.graph().declare(EdgeSpec.named("knows").cardinality(Cardinality.ONE_PER_PAIR));
        Function<String, Consumer<Transaction>> hubKnows =
                name -> tx -> tx.addEdge("knows", bank.account(tx, "hub"), bank.account(tx, name), Map.of());
        assertThat(conflicts(hubKnows.apply("a"), hubKnows.apply("a"))).isTrue();
        assertThat(conflicts(hubKnows.apply("b"), hubKnows.apply("c"))).isFalse();
    }

    private void rank(Transaction tx, TimeOrder order, long rank) {
        tx.cursor(bank.pays(), Direction.OUT).timeAtRank(bank.account(tx, "hub"), order, rank);
    }

    private void setEmail(Transaction tx, String name, String email) {
        tx.updateVertex(bank.account(tx, name), Map.of("email", email));
    }

    private List<Long> conflictingSteps(Consumer<Transaction> read, long... steps) {
        return Arrays.stream(steps)
                .filter(step -> conflicts(read, tx -> bank.pay(tx, "hub", "a", step)))
                .boxed()
                .toList();
    }

    private boolean conflicts(Consumer<Transaction> first, Consumer<Transaction> second) {
        try (Transaction tx = bank.graph().beginWrite()) {
            first.accept(tx);
            tx.catalog().put("test", "wrote", "");
            bank.graph().update(second);
            tx.commit();
            return false;
        } catch (ConflictException e) {
            return true;
        }
    }
}
