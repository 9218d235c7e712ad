package io.tidegraph.queries.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tidegraph.Savepoint;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class NamedRuleTest extends OnBank {
    private static final String SCREEN = """
        CREATE RULE screen(id) {
          MATCH (a:Account {id: $id}) RETURN CASE $id WHEN 3 THEN 'skip' WHEN 5 THEN 'refuse' ELSE 'flag' END AS outcome, a
        } ON FLAG { SET a.flags = coalesce(a.flags, 0) + 1 };""";

    @BeforeEach
    void create() {
        run("""
            CREATE RULE send(from INTEGER, to INTEGER, amount DECIMAL) {
              MATCH (a:Account {id: $from}), (b:Account {id: $to})
              CREATE (a)-[e:pay {t: 1, amount: $amount, ref: $from + '>' + $to + ':' + $amount}]->(b)
              RETURN CASE $amount WHEN 0 THEN 'skip' WHEN > 1000 THEN 'refuse' WHEN > 100 THEN 'flag' ELSE 'pass' END AS outcome, a, e
            } ON REFUSE { SET a.blocked = $amount > 0 };
            CREATE RULE review(id) { MATCH (a:Account {id: $id})-[e:pay]->() RETURN 'refuse' AS outcome, a }
            ON REFUSE { SET a.flags = coalesce(a.flags, 0) + 1 }""");
    }

    @Test
    void eachOutcomeComesBackAsARow() {
        for (String call : List.of("1 pass", "0 skip", "101 flag", "1001 refuse", "1001 refuse")) {
            String[] parts = call.split(" ", -1);
            assertThat(run("CALL rules.invoke('send', {from: 1, to: 2, amount: " + parts[0] + "}) YIELD outcome"))
                    .isEqualTo("[[" + parts[1] + "]]");
        }
        assertThat(payments() + blocked()).isEqualTo("[[[1>2:1, 1>2:101]]][[[1]]]");
        assertThat(
                        run(
                                "SHOW ALERTS YIELD outcome, subject RETURN outcome, subject.arguments.amount, subject.edges[0].edge IS NULL"))
                .isEqualTo("[[flag, 101, false], [refuse, 1001, true]]");
    }

    @Test
    void aRefusalUndoesWhatTheCallerWroteBefore() {
        assertThat(run("""
            MATCH (a:Account {id: 1}) CREATE (a)-[:pay {t: 1, ref: 'own'}]->(:Account {id: 50})
            CALL rules.invoke('review', {id: 1}) YIELD outcome RETURN outcome""")).isEqualTo("[[refuse]]");
        assertThat(run("MATCH (a:Account) RETURN count(a), sum(a.flags)") + payments())
                .isEqualTo("[[9, 1]][[[]]]");
    }

    @Test
    void alwaysOnRulesJudgeWhatItWrites() {
        run(NO_RETURN + "; CALL rules.invoke('send', {from: 1, to: 2, amount: 1})");
        Verdict verdict = graph.write(tx -> Rules.invoke(tx, "send", Map.of("from", 2, "to", 1, "amount", 500)));
        assertThat(verdict.rulings())
                .extracting(Ruling::rule, Ruling::outcome)
                .containsExactly(tuple("no_return", RuleOutcome.REFUSE));
        assertThat(payments()).isEqualTo("[[[1>2:1]]]");
    }

    @Test
    void withoutAPaymentItAlertsAgainOnceTheLastAlertIsClosed() {
        graph.write(tx -> pay(tx, 1, 2, 1));
        String review = "CALL rules.invoke('review', {id: 1});";
        run(review + review + "CALL rules.closeAlert(1);" + review + review);
        assertThat(alerts(0)).hasSize(2);
        assertThat(run("MATCH (a:Account {id: 1}) RETURN a.flags")).isEqualTo("[[2]]");
    }

    @Test
    void bothEndsOfOnePaymentGetTheirAlertsOnce() {
        run(SCREEN);
        String screened = """
            MATCH (a:Account {id: 1}), (b:Account {id: 2}) CREATE (a)-[:pay {t: 1, ref: 'x'}]->(b)
            WITH a UNWIND [1, 2, 1] AS id CALL rules.invoke('screen', {id: id}) YIELD outcome RETURN outcome""";
        assertThat(run(screened)).isEqualTo("[[flag], [flag], [flag]]");
        assertThat(run("SHOW ALERTS YIELD subject RETURN subject.arguments.id")).isEqualTo("[[1], [2]]");
        assertThat(run("MATCH (a:Account) RETURN sum(a.flags)")).isEqualTo("[[2]]");
    }

    @Test
    void aFlagWithoutAPaymentOutlastsLaterSkipsAndRefusals() {
        run(SCREEN + "UNWIND range(1, 6) AS id CALL rules.invoke('screen', {id: id}) YIELD outcome RETURN outcome");
        assertThat(run("SHOW ALERTS YIELD subject RETURN subject.arguments.id")).isEqualTo("[[1], [2], [4], [5], [6]]");
        assertThat(run("MATCH (a:Account) RETURN sum(a.flags)")).isEqualTo("[[4]]");
    }

    @Test
    void aFlagThatIsRolledBackStaysAway() {
        run(SCREEN);
        graph.update(tx -> {
            Savepoint start = tx.savepoint();
            assertThat(Rules.invoke(tx, "screen", Map.of("id", 1)).outcome()).isEqualTo(RuleOutcome.FLAG);
            tx.rollbackTo(start);
            assertThat(Rules.invoke(tx, "screen", Map.of("id", 3)).outcome()).isEqualTo(RuleOutcome.SKIP);
        });
        assertThat(alerts(0)).isEmpty();
    }

    @Test
    void aStatementThatFailsAfterARefusalKeepsItsActionAndAlert() {
        assertFails("""
            CALL rules.invoke('send', {from: 1, to: 2, amount: 5000}) YIELD outcome
            CREATE (a:Account {id: 60}) RETURN 1 / (a.id - 60)""", "Division by zero");
        assertThat(run("MATCH (a:Account) RETURN count(a)") + payments() + blocked())
                .isEqualTo("[[9]][[[]]][[[1]]]");
        assertThat(alerts(0)).hasSize(1);
    }

    @Test
    void theCallersMistakesAreErrors() {
        assertFails("CALL rules.invoke('sent')", "did you mean 'send'");
        assertFails(
                "CALL rules.invoke('send', {from: 1, to: 2, amonut: 1})", "needs the argument 'amount'", "'amonut'");
        assertFails("CALL rules.invoke('send', {from: 'x', to: 2, amount: 1})", "'from' is of type INTEGER");
        assertFails(
                "UNWIND [1, 5000] AS x CALL rules.invoke('send', {from: 1, to: 2, amount: x}) YIELD outcome RETURN outcome",
                "give each its own");
        assertFails("SUSPEND RULE send; CALL rules.invoke('send', {from: 1, to: 2, amount: 1})", "is suspended");
        assertFails(LARGE + "; CALL rules.invoke('large')", "always on");
        assertFails("CALL rules.try('review')", "invoked by name");
        assertThat(payments()).isEqualTo("[[[]]]");
        assertThat(alerts(0)).isEmpty();
    }
}
