package io.tidegraph.queries.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.FormatTooNewException;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManagingRulesTest extends OnBank {
    @Test
    void rulesAreListedSuspendedReplacedAndDropped() {
        run(LARGE.replace("CREATE", "CREATE SUSPENDED"));
        assertThat(graph.read(Rules::list))
                .singleElement()
                .extracting(Rule::name, Rule::edgeTypes, Rule::suspended, Rule::owner, Rule::definition)
                .containsExactly("large", List.of("pay"), true, Optional.empty(), LARGE);
        assertThat(checked(1, 2, 101).outcome()).isEqualTo(RuleOutcome.PASS);
        run("RESUME RULE large");
        assertThat(checked(1, 2, 102).outcome()).isEqualTo(RuleOutcome.FLAG);
        assertFails(LARGE, "exists");
        run(LARGE.replace("CREATE", "CREATE OR REPLACE").replace("'flag'", "'skip'"));
        assertThat(checked(1, 2, 103).outcome()).isEqualTo(RuleOutcome.SKIP);
        assertThat(run("SUSPEND RULE large; SHOW RULES YIELD name, suspended")).isEqualTo("[[large, true]]");
        assertThat(run("DROP RULE large; DROP RULE large IF EXISTS; SHOW RULES"))
                .isEqualTo("[]");
        assertFails("DROP RULE large", "Unknown rule");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
        FOR ()-[e:pays]->() { RETURN 'pass' AS outcome } # did you mean 'pay'
        FOR (a)-[e:pay]->() { RETURN 'pass' AS outcome, e.amont AS x } # did you mean 'amount'
        FOR (a)-[e:pay]->() { RETURN 'flag' AS outcome } ON FLAG { SET a.blockd = true } # did you mean 'blocked'
        (id) { MATCH (a:Account) RETURN 'flag' AS outcome, a } ON FLAG { SET a.blockd = true } # did you mean 'blocked'
        FOR (a)-[e:pay]->() { RETURN 'flag' AS outcome } ON FLAG { SET b.blocked = true } # Unknown variable 'b'
        FOR (a)-[e:pay]->() { RETURN CASE WHEN true THEN 'deny' ELSE 'pass' END AS outcome } # not 'deny'
        FOR (a)-[e:pay]->() { RETURN CASE WHEN true THEN 'refuse' END AS outcome } # not 'null'
        FOR (a)-[e:pay]->() { RETURN a } # a column named outcome
        FOR (a)-[e:pay]->() { RETURN $x AS outcome } # Unknown argument 'x'
        FOR (a)-[e:pay]->() { DELETE e RETURN 'pass' AS outcome } # only reads
        FOR (a)-[e:pay]-() { RETURN 'pass' AS outcome } # one edge with a type and a direction
        FOR (a)-[e:pay*2]->() { RETURN 'pass' AS outcome } # one edge with a type and a direction
        () { CALL stored() YIELD x RETURN 'pass' AS outcome } # cannot call a stored procedure
        () { RETURN 'flag' AS outcome } ON FLAG { CALL rules.closeAlert(1) } # procedures of rules
        () { CREATE (:Account {id: 0}) RETURN 'pass' AS outcome } OPTIONS {onFailure: 'flag'} # can only refuse
        () { RETURN 'pass' AS outcome } OPTIONS {onFailure: 'pass'} # 'refuse' or 'flag'
        () { RETURN 'pass' AS outcome } OPTIONS {maxEdge: 1} # did you mean 'maxEdges'
        () { RETURN 'pass' AS outcome } OPTIONS {maxEdges: 0} # 1 or more
        """)
    void aFaultyRuleIsNotStored(String definition, String cause) {
        run("CREATE PROCEDURE stored() { RETURN 1 AS x }");
        assertFails("CREATE RULE r " + definition, cause, "line 1");
        assertThat(graph.schema().requiredFeatures()).isEmpty();
    }

    @Test
    void theSchemaKeepsWhatAnActiveRuleUses() {
        run(LARGE);
        assertFails("ALTER GRAPH TYPE DROP VERTEX Account.flags", "the rule 'large' would no longer fit");
        run("SUSPEND RULE large; ALTER GRAPH TYPE DROP VERTEX Account.flags");
        assertFails("RESUME RULE large", "'flags'");
    }

    @Test
    void aRuleOfALaterVersionStopsPayments() {
        run(LARGE);
        graph.update(tx -> tx.catalog().put("rules", "large", "{\"version\":2}"));
        assertThatThrownBy(() -> graph.write(tx -> pay(tx, 1, 2, 1))).isInstanceOf(FormatTooNewException.class);
        run("DROP RULE large");
        graph.write(tx -> pay(tx, 1, 2, 1));
    }

    @Test
    void aTrialFindsWhatTheRuleWouldHaveFoundThen() {
        long seed = Long.getLong("tidegraph.seed", 8);
        Random random = new Random(seed);
        run("""
            CREATE RULE r FOR (a)-[e:pay]->(b) {
              OPTIONAL MATCH TRUNCATING 3 (b)-[:pay]->{1,2}(a)
              WITH a, count(*) AS ways
              OPTIONAL MATCH TRUNCATING ((amount DESC) = 2) (a)<-[top:pay]-()
              RETURN 'flag' AS outcome, ways, sum(top.amount) AS top, COUNT { (a)-[:pay|cash]->() } AS degree,
                     COUNT { ()-[:pay {ref: 'r30'}]->() } AS indexed, VALUE { MATCH ()-[x:pay]->() RETURN count(x) } AS total
            }""");
        for (int i = 0; i < 60; i++) {
            String edge = i % 12 == 0
                    ? "cash {day: %d}".formatted(i / 12 * 86_400_000L)
                    : "pay {t: %d, amount: %d, ref: 'r%d'}".formatted(i / 3 * 21_600_000L, random.nextInt(9), i);
            run("MATCH (a:Account {id: %d}), (b:Account {id: %d}) CREATE (a)-[:%s]->(b)"
                    .formatted(1 + random.nextInt(4), 1 + random.nextInt(4), edge));
        }
        run("SUSPEND RULE r");
        List<Ruling> tried = new ArrayList<>();
        try (ReadTransaction tx = graph.beginRead()) {
            Rules.tryOnHistory(tx, "r", Window.ALL).forEachRemaining(tried::add);
        }
        assertThat(tried)
                .as("seed %d", seed)
                .hasSize(55)
                .containsExactlyInAnyOrderElementsOf(
                        alerts(0).stream().map(Alert::ruling).toList());
        assertThat(run("CALL rules.try('r', '1970-01-02', date('1970-01-03')) YIELD outcome RETURN count(*)"))
                .isEqualTo("[[11]]");
        assertFails("CALL rules.try('r', 'soon')", "is no time");
    }
}
