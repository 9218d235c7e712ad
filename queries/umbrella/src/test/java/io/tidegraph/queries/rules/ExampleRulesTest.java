package io.tidegraph.queries.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Graph;
import io.tidegraph.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ExampleRulesTest extends OnBank {
    private static final String TRANSFER =
            "MATCH (a:Account {id: %d}), (b:Account {id: %d}) CREATE (a)-[:transfer {timestamp: '%s', amount: %d}]->(b);";
    private static final String BLOCKED = "MATCH (n:%s) WHERE n.isBlocked RETURN n.id ORDER BY n.id";

    @BeforeEach
    void loadSample() throws IOException {
        graph.close();
        graph = Graph.open(directory.resolve("sample"));
        run(Files.readString(CHECKOUT.resolve("examples/queries/sample.cypher")));
    }

    @Test
    void aGuaranteeCycleBlocksEveryoneOnIt() throws IOException {
        create("guarantee-cycle");
        assertThat(run("CALL rules.try('guarantee_cycle') YIELD subject RETURN subject.from, subject.to"))
                .isEqualTo("[[3, 1]]");
        String guarantee =
                "MERGE (a:Person {id: %d}) MERGE (b:Person {id: %d}) CREATE (a)-[:guarantee {timestamp: '2024-04-01'}]->(b);";
        run(guarantee.formatted(4, 5) + guarantee.formatted(5, 6) + guarantee.formatted(6, 7));
        assertFails(guarantee.formatted(6, 4), "guarantee_cycle");
        assertThat(run(BLOCKED.formatted("Person"))).isEqualTo("[[4], [5], [6]]");
        assertFails(guarantee.formatted(7, 7), "guarantee_cycle");
    }

    @Test
    void anAccountIsBlockedForItsShareOfBlockedSenders() throws IOException {
        create("blocked-senders");
        run(TRANSFER.formatted(1, 9, "2024-03-10", 1)
                + TRANSFER.formatted(6, 9, "2024-03-11", 1)
                + TRANSFER.formatted(6, 9, "2024-03-12", 1));
        assertThat(run(BLOCKED.formatted("Account"))).isEqualTo("[[6]]");
        run(TRANSFER.formatted(6, 9, "2024-05-01", 1));
        assertThat(run(BLOCKED.formatted("Account"))).isEqualTo("[[6], [9]]");
        assertThat(alerts(0).get(0).ruling().evidence()).hasToString("[{senders=1, blocked=[{type=Account, key=6}]}]");
    }

    @Test
    void anAccountIsBlockedForItsCountOfLargeTransfers() throws IOException {
        create("large-transfers");
        run(TRANSFER.formatted(1, 2, "2024-04-01", 20_000)
                + TRANSFER.formatted(1, 3, "2024-04-03", 20_000)
                + TRANSFER.formatted(1, 4, "2024-04-03T10:00", 20_000)
                + TRANSFER.formatted(1, 5, "2024-04-03T11:00", 10_000));
        assertFails(TRANSFER.formatted(1, 5, "2024-04-03T12:00", 10_001), "large_transfers");
        assertThat(run(BLOCKED.formatted("Account"))).isEqualTo("[[1], [6]]");
    }

    @Test
    void theExamplesJudgeLatePaymentsAndDrawNoWarning() throws IOException {
        for (String name : List.of(
                "large-transfers", "daily-limit", "new-payee-near-blocked", "blocked-senders", "guarantee-cycle")) {
            create(name);
            assertThat(graph.<List<String>>read(tx -> Rules.warnings(tx, name.replace('-', '_'))))
                    .isEmpty();
        }
        run(TRANSFER.formatted(1, 2, "2024-04-03T10:00", 20_000)
                + TRANSFER.formatted(1, 2, "2024-04-03T12:00", 20_000));
        assertFails(TRANSFER.formatted(1, 2, "2024-04-03T09:00", 10_001), "daily_limit", "1 more");
        run(TRANSFER.formatted(1, 2, "2024-04-01", 20_000) + TRANSFER.formatted(9, 2, "2024-04-02", 1));
        assertThat(run("CALL rules.alerts() YIELD rule, subject WHERE subject.from = 9 RETURN rule"))
                .isEqualTo("[[new_payee_near_blocked]]");
    }

    @Test
    void aRuleCanCallADetectorAndCitesWhatThatFinds() {
        run("""
            CREATE RULE r FOR (a)-[e:transfer]->(b) {
              CALL trace({from: b.id, to: a.id, maxHops: 4}) YIELD edges RETURN 'refuse' AS outcome, edges
            }""");
        assertFails(TRANSFER.formatted(4, 2, "2024-04-01", 1), "refused");
        graph.purge(graph.schema().edgeType("transfer"), Window.ALL);
        assertThat(run("MATCH (a)-[:transfer]->(b) RETURN a.id, b.id")).isEqualTo("[[2, 3], [3, 4]]");
    }

    @Test
    void theManualsStatementsRun() throws IOException {
        List<String> answers = Pattern.compile("```cypher\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(CHECKOUT.resolve("docs/rules.md")))
                .results()
                .map(block -> run(block.group(1)))
                .toList();
        assertThat(answers)
                .containsExactly(
                        "[]",
                        "[[refuse, 1100]]",
                        "[[1, 2, 2024-03-02T00:00:00Z], [2, 1, 2024-03-08T00:00:00Z], [2, 1, 2024-03-09T00:00:00Z]]",
                        "[[1, pay, refuse]]");
        assertFails(TRANSFER.formatted(3, 1, "2024-03-05", 1), "no_round_trip");
        assertThat(run(BLOCKED.formatted("Account"))).isEqualTo("[[1], [3], [5], [6]]");
    }

    private void create(String name) throws IOException {
        run(Files.readString(CHECKOUT.resolve("examples/rules/" + name + ".cypher")));
    }
}
