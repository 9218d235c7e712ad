package io.tidegraph.queries.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.tuple;

import io.tidegraph.Pipeline;
import io.tidegraph.PipelineOptions;
import io.tidegraph.RefusedException;
import io.tidegraph.Savepoint;
import io.tidegraph.Transaction;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlwaysOnTest extends OnBank {
    @ParameterizedTest
    @ValueSource(strings = {"write", "explicit", "pipeline", "language", "check"})
    void aRefusalUndoesThePaymentAndCommitsItsActionAndAlert(String way) {
        run(NO_RETURN);
        long earlier = graph.write(tx -> pay(tx, 1, 2, 10));
        AtomicBoolean calledBack = new AtomicBoolean();
        Function<Transaction, Long> body = tx -> {
            pay(tx, 3, 40, 15);
            tx.afterCommit(version -> calledBack.set(true));
            return pay(tx, 2, 1, 20);
        };
        Verdict verdict = way.equals("check")
                ? graph.write(tx -> {
                    assertThat(body.apply(tx)).isPositive();
                    return Rules.check(tx);
                })
                : ((RuleRefusedException) catchThrowable(() -> write(way, body))).verdict();

        assertThat(verdict.outcome()).isEqualTo(RuleOutcome.REFUSE);
        Ruling ruling = verdict.rulings().get(0);
        assertThat(ruling.subject())
                .containsEntry("edge", null)
                .containsEntry("from", 2L)
                .containsEntry("amount", new BigDecimal(20));
        assertThat(ruling.evidence())
                .singleElement()
                .asString()
                .contains("earlier={edge=" + earlier + ", type=pay, from=1, to=2");
        assertThat(payments()).isEqualTo("[[[1>2:10]]]");
        assertThat(run("MATCH (a:Account {id: 40}) RETURN a")).isEqualTo("[]");
        assertThat(blocked()).isEqualTo("[[[1, 2]]]");
        assertThat(calledBack).isFalse();
        assertThat(alerts(0)).extracting(Alert::ruling).containsExactly(ruling);
        assertThat(graph.check().problems()).isEmpty();
    }

    private void write(String way, Function<Transaction, Long> body) throws Throwable {
        switch (way) {
            case "write" -> graph.write(body);
            case "language" -> run("""
                MATCH (a:Account {id: 2}), (b:Account {id: 1})
                CREATE (a)-[:pay {t: 20, amount: 20, ref: 'x'}]->(b), (:Account {id: 40})""");
            case "explicit" -> {
                try (Transaction tx = graph.beginWrite()) {
                    assertThat(body.apply(tx)).isPositive();
                    tx.commit();
                }
            }
            default -> {
                try (Pipeline pipeline = graph.pipeline(PipelineOptions.defaults())) {
                    throw catchThrowable(pipeline.submit(body)::join).getCause();
                }
            }
        }
    }

    @Test
    void aPipelineGoesOnPastARefusalAndKeepsItsNeighbours() {
        run(NO_RETURN);
        List<CompletableFuture<Long>> answers = new ArrayList<>();
        try (Pipeline pipeline = graph.pipeline(PipelineOptions.defaults().withStream("s"))) {
            for (long[] payment : new long[][] {{1, 2}, {2, 1}, {3, 4}, {2, 1}, {4, 3}}) {
                answers.add(pipeline.submit(answers.size(), tx -> pay(tx, payment[0], payment[1], 5)));
            }
            pipeline.flush();
            assertThat(pipeline.position()).hasValue(4);
        }
        assertThat(answers)
                .extracting(CompletableFuture::isCompletedExceptionally)
                .containsExactly(false, true, false, true, true);
        assertThat(payments()).isEqualTo("[[[1>2:5, 3>4:5]]]");
        assertThat(alerts(0))
                .extracting(alert -> alert.ruling().subject().get("from"))
                .containsExactly(2L, 4L);
    }

    @Test
    void theGravestOutcomeHolds() {
        run(NO_RETURN + ";" + LARGE
                + "; CREATE RULE frozen FOR (a {blocked: true})-[:pay|cash]->() { RETURN 'skip' AS outcome }");
        assertThat(checked(1, 2, 50))
                .extracting(Verdict::outcome, Verdict::rulings)
                .containsExactly(RuleOutcome.PASS, List.of());
        assertThat(checked(1, 2, 500).outcome()).isEqualTo(RuleOutcome.FLAG);
        assertThat(checked(2, 1, 500).rulings())
                .extracting(Ruling::rule, Ruling::rows)
                .containsExactly(tuple("no_return", 2L));
        assertThatThrownBy(() -> graph.write(tx -> pay(tx, 1, 3, 500)))
                .hasMessage("Not committed: skipped by the rule 'frozen'");
        assertFails("MATCH (a:Account {id: 1}) CREATE (a)-[:cash {day: '2024-01-01'}]->(a)", "skipped");
        assertThat(payments()).isEqualTo("[[[1>2:50, 1>2:500]]]");
        assertThat(run("MATCH (a:Account) WHERE a.flags > 0 RETURN a.id, a.flags"))
                .isEqualTo("[[1, 1]]");
        assertThat(run("SHOW ALERTS YIELD position, rule, outcome"))
                .isEqualTo("[[1, large, flag], [2, no_return, refuse]]");
    }

    @Test
    void actionsFireNoRules() {
        run("""
            CREATE RULE echo FOR (a)-[e:pay]->(b) { RETURN CASE WHEN e.amount > 100 THEN 'refuse' ELSE 'flag' END AS outcome }
            ON FLAG { CREATE (b)-[:pay {t: 0, amount: 1000, ref: 'fee ' + e.ref}]->(a) }
            ON REFUSE { CREATE (b)-[:pay {t: 0, amount: e.amount, ref: 'held ' + e.ref}]->(a) }""");
        graph.write(tx -> pay(tx, 1, 2, 1));
        checked(1, 2, 2);
        checked(1, 2, 300);
        assertThatThrownBy(() -> graph.write(tx -> pay(tx, 1, 2, 400))).isInstanceOf(RuleRefusedException.class);
        assertThat(payments()).isEqualTo("[[[1>2:1, 1>2:2, fee 1>2:1, fee 1>2:2, held 1>2:300, held 1>2:400]]]");
        assertThat(alerts(0)).hasSize(4);
    }

    @Test
    void whatIsWrittenAfterACheckIsCheckedToo() {
        run(NO_RETURN);
        graph.write(tx -> pay(tx, 1, 2, 1));
        assertThatThrownBy(() -> graph.update(tx -> {
                    Savepoint start = tx.savepoint();
                    pay(tx, 2, 1, 1);
                    assertThat(Rules.check(tx).outcome()).isEqualTo(RuleOutcome.REFUSE);
                    tx.rollbackTo(start);
                    pay(tx, 3, 4, 1);
                    assertThat(Rules.check(tx).outcome()).isEqualTo(RuleOutcome.PASS);
                    pay(tx, 4, 3, 1);
                }))
                .isInstanceOf(RuleRefusedException.class);
        assertThat(payments()).isEqualTo("[[[1>2:1]]]");
        assertThat(blocked()).isEqualTo("[[[1, 2, 3, 4]]]");
        assertThat(alerts(0)).hasSize(2);
    }

    @Test
    void aPaymentThatIsChangedAfterItsCheckIsJudgedAgain() {
        run("CREATE RULE cap FOR ()-[e:pay WHERE e.amount > 1000]->() { RETURN 'refuse' AS outcome }");
        assertThatThrownBy(() -> graph.update(tx -> {
                    long payment = pay(tx, 1, 2, 1);
                    assertThat(Rules.check(tx).outcome()).isEqualTo(RuleOutcome.PASS);
                    tx.updateEdge(payment, Map.of("amount", 5000));
                }))
                .isInstanceOf(RuleRefusedException.class);
        assertThat(payments()).isEqualTo("[[[]]]");
    }

    @Test
    void notingAVerdictOnAPaymentAddsNoSecondAlert() {
        run("""
            ALTER GRAPH TYPE OPEN;
            CREATE RULE all FOR (a)-[:pay|cash]->() { RETURN 'flag' AS outcome }
            ON FLAG { SET a.flags = coalesce(a.flags, 0) + 1 }""");
        graph.update(tx -> {
            long withId = pay(tx, 1, 2, 1);
            long payer = tx.edge(withId).source();
            long withoutId = tx.addEdge("cash", payer, payer, Map.of("day", LocalDate.EPOCH, "amount", 1));
            Map<String, String> note = Map.of("note", Rules.check(tx).outcome().name());
            tx.updateEdge(withId, note);
            tx.updateEdge(withoutId, note);
        });
        assertThat(alerts(0)).hasSize(2);
        assertThat(run("MATCH (a:Account) RETURN sum(a.flags)")).isEqualTo("[[2]]");
    }

    @Test
    void aProcedureThatFailsInAnActionLosesNoAlert() {
        run("""
            CREATE RULE r FOR (a)-[:pay]->() { RETURN 'refuse' AS outcome }
            ON REFUSE { CALL trace({from: 404, types: 'pay'}) YIELD account SET a.blocked = true }""");
        assertThat(checked(1, 2, 5).rulings().get(0).problem().orElseThrow()).contains("action failed", "'404'");
        assertThat(alerts(0)).hasSize(1);
    }

    @Test
    void anActionPassesOverAVertexThatWasUndone() {
        run(
                "CREATE RULE none FOR (a)-[:pay]->(b) { RETURN 'refuse' AS outcome, b } ON REFUSE { SET b.blocked = true, a.blocked = true }");
        Ruling ruling = checked(1, 77, 5).rulings().get(0);
        assertThat(ruling.problem()).isEmpty();
        assertThat(ruling.evidence()).hasToString("[{b={type=Account, key=77}}]");
        assertThat(blocked()).isEqualTo("[[[1]]]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        MATCH (a)-[x:pay]-() RETURN 'pass' AS outcome, sum(x.amount) AS s # maxEdges: 1 # REFUSE # budget of 1 edges
        UNWIND range(1, 2000000000) AS i RETURN 'pass' AS outcome, max(i) AS m # timeoutMillis: 20 # REFUSE # budget of 20 ms
        UNWIND range(1, 100000) AS i RETURN 'pass' AS outcome # maxMemoryBytes: 9999, onFailure: 'flag' # FLAG # memory
        RETURN 'pass' AS outcome, 1 / (a.id - 1) AS x # maxEdges: 9 # REFUSE # Division by zero
        RETURN 'p' + a.id AS outcome # maxEdges: 9 # REFUSE # not 'p1'
        CALL trace({from: 404, types: 'pay'}) YIELD account RETURN 'pass' AS outcome # onFailure: 'flag' # FLAG # no Account
        """)
    void aRuleThatCannotFinishRefusesWithoutItsAction(
            String query, String options, RuleOutcome outcome, String problem) {
        graph.write(tx -> pay(tx, 1, 3, 1));
        String block = " { SET a.blocked = true }";
        run("CREATE RULE r FOR (a)-[e:pay]->(b) {" + query + "} ON REFUSE" + block + " ON FLAG" + block + " OPTIONS {"
                + options + "}");
        assertThat(checked(1, 2, 5).outcome()).isEqualTo(outcome);
        assertThat(payments().contains("1>2")).isEqualTo(outcome == RuleOutcome.FLAG);
        assertThat(blocked()).isEqualTo("[[[]]]");
        assertThat(alerts(0))
                .singleElement()
                .satisfies(alert ->
                        assertThat(alert.ruling().problem().orElseThrow()).contains(problem));
    }

    @Test
    void aFailedActionChangesNothingButTheRefusalStands() {
        run(
                "CREATE RULE r FOR (a)-[:pay]->(b) { RETURN 'refuse' AS outcome } ON REFUSE { SET a.blocked = true CREATE (:Account {id: 1}) }");
        assertThat(checked(1, 2, 5).rulings().get(0).problem().orElseThrow()).startsWith("The action failed");
        assertThat(payments() + blocked()).isEqualTo("[[[]]][[[]]]");
        assertThat(alerts(0)).hasSize(1);
    }

    @Test
    void aTransactionThatBringsTheFirstRuleCannotSlipPastIt() {
        assertThatThrownBy(() -> graph.update(tx -> {
                    pay(tx, 1, 2, 1);
                    pay(tx, 2, 1, 1);
                    Rules.create(tx, NO_RETURN);
                    assertThatThrownBy(() -> Rules.check(tx)).isInstanceOf(RefusedException.class);
                    Rules.drop(tx, "no_return");
                }))
                .isInstanceOf(RefusedException.class);
        assertThat(payments()).isEqualTo("[[[]]]");
    }

    @Test
    void aRuleOnAnOpenGraphWaitsForItsType() {
        run(
                "ALTER GRAPH TYPE OPEN; CREATE RULE r FOR (b:Vip)<-[:gift]-(a) { RETURN 'refuse' AS outcome, a.n AS giver }");
        run("CREATE (:Vip)-[:gift]->(:Other)");
        assertFails("CREATE (:Other {n: 7})-[:gift]->(:Other:Vip)", "refused by the rule 'r'", "giver=7");
    }
}
