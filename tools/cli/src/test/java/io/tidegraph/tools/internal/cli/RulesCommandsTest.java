package io.tidegraph.tools.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.AccessDeniedException;
import io.tidegraph.Graph;
import io.tidegraph.RefusedException;
import io.tidegraph.queries.language.Query;
import io.tidegraph.txn.internal.seam.Grant;
import io.tidegraph.txn.internal.seam.Policy;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rules together with the other modules: commands, files and rights. */
class RulesCommandsTest {
    private static final String HEADER = "id,from,to,time,amount\n";
    private static final String PAY_BACK =
            "MATCH (a:Account {id: 'b'}), (b:Account {id: 'a'}) CREATE (a)-[:transfer {id: '%s', timestamp: 0, amount: 1}]->(b)";
    private static final String RULE = """
        CREATE OR REPLACE RULE `no return` FOR (a)-[e:transfer]->(b) {
          MATCH (b)-[earlier:transfer]->(a) RETURN 'refuse' AS outcome, earlier
          UNION ALL FILTER e.amount = 0 RETURN 'skip' AS outcome, null AS earlier
        } ON REFUSE { SET a.blocked = true }""";

    @TempDir
    Path folder;

    private Path db;

    @BeforeEach
    void importPayments() throws IOException {
        db = folder.resolve("db");
        Cli.run(
                        "import",
                        "--db",
                        db,
                        file("first.csv", "p1,a,b,2024-03-01,10\n"),
                        "--from",
                        "from",
                        "--to",
                        "to",
                        "--time",
                        "time",
                        "--amount",
                        "amount",
                        "--id",
                        "id")
                .succeeded();
        query("ALTER GRAPH TYPE ADD (:Account {blocked BOOLEAN})");
        Cli.runWithInput(RULE, "rules", "create", "--db", db, "-").succeeded();
    }

    @Test
    void aWarningIsPrintedAndADecisionIsLookedUp() {
        Cli created = Cli.runWithInput(
                "CREATE RULE far FOR (a)-[e:transfer]->(b) { MATCH p = (a)-[:transfer]->{1,8}(b) RETURN 'flag' AS outcome, p }",
                "rules",
                "create",
                "--db",
                db,
                "-");
        assertThat(created.status()).isZero();
        assertThat(created.err()).contains("exponentially");
        query(
                "MATCH (a:Account {id: 'a'}), (b:Account {id: 'b'}) CREATE (a)-[:transfer {id: 'p2', timestamp: 0, amount: 1}]->(b)");
        assertThat(Cli.run("rules", "decision", "--db", db, "p2", "--format", "jsonl")
                        .succeeded())
                .hasLineCount(1)
                .contains("\"outcome\":\"flag\"", "CREATE RULE far", "no return");
    }

    @Test
    void theCommandsManageRulesAndAlerts() {
        assertThat(Cli.run("query", "--db", db, PAY_BACK.formatted("p2")).failed(1))
                .contains("refused by the rule 'no return'", "id=p1");
        Cli.run("rules", "suspend", "--db", db, "no return").succeeded();
        assertThat(Cli.run("rules", "list", "--db", db, "--format", "jsonl").succeeded())
                .contains("\"suspended\":true");
        query(PAY_BACK.formatted("p3"));
        assertThat(Cli.run("rules", "try", "--db", db, "no return", "--since", "2024-01-01", "--format", "jsonl")
                        .succeeded())
                .hasLineCount(1)
                .contains("\"refuse\"", "\"id\":\"p3\"");
        assertThat(Cli.run("rules", "try", "--db", db, "no return", "--until", "2024-01-01", "--format", "jsonl")
                        .succeeded())
                .isEmpty();
        Cli.run("rules", "resume", "--db", db, "no return").succeeded();
        query("CREATE RULE audit(n INTEGER) { RETURN 'flag' AS outcome, $n + 1 AS next }");
        assertThat(Cli.run("rules", "invoke", "--db", db, "audit", "--param", "n=1", "--format", "jsonl")
                        .succeeded())
                .contains("\"flag\"", "[{\"next\":2}]");
        Cli.run("alerts", "close", "--db", db, 1, "--note", "a refund").succeeded();
        assertThat(alerts()).hasLineCount(2).contains("\"note\":\"a refund\"");
        assertThat(Cli.run("alerts", "list", "--db", db, "--open", "--format", "jsonl")
                        .succeeded())
                .startsWith("{\"position\":2,");
        assertThat(Cli.run("alerts", "list", "--db", db).succeeded().replaceAll(" +", " "))
                .startsWith("position rule outcome raised closed from to amount arguments problem evidence\n")
                .containsPattern("1 no return refuse \\S+Z \\S+Z b a 1 \\[")
                .containsPattern("2 audit flag \\S+Z \\{\"n\":1} \\[");
        Cli.run("alerts", "delete", "--db", db, 1).succeeded();
        Cli.run("rules", "drop", "--db", db, "audit").succeeded();
        assertThat(Cli.run("rules", "drop", "--db", db, "audit").failed(1)).contains("Unknown rule");
        Cli.runWithInput("MATCH (n) DETACH DELETE n", "rules", "create", "--db", db, "-")
                .failed(2);
    }

    @Test
    void anAppendStopsAtARefusedRowAndGoesOnAfterIt() throws IOException {
        Path more = file("more.csv", "p2,c,d,2024-03-02,1\np3,d,c,2024-03-03,1\np4,e,f,2024-03-04,1\n");
        assertThat(Cli.run("import", "--db", db, more, "--append").failed(1)).contains("line 3", "refused by the rule");
        assertThat(payments()).isEqualTo("id\np1\np2\n");
        Cli again = Cli.run("import", "--db", db, more, "--append");
        again.succeeded();
        assertThat(again.err()).contains("rules turned down", "1 loaded");
        assertThat(payments()).isEqualTo("id\np1\np2\np4\n");
        assertThat(alerts()).hasLineCount(1);
    }

    @Test
    void anAppendWithRejectsJudgesEachRowByItself() throws IOException {
        String lost = "p3,d,c,2024-03-03,1\np4,x,y,2024-03-04,0\n";
        StringBuilder rows = new StringBuilder("p2,c,d,2024-03-02,1\n" + lost);
        for (int i = 0; i < 600; i++) {
            rows.append("q").append(i).append(",e,f,2024-03-05,1\n");
        }
        String report = Cli.run(
                        "import",
                        "--db",
                        db,
                        file("more.csv", rows.toString()),
                        "--append",
                        "--rejects",
                        folder.resolve("r.csv"),
                        "--format",
                        "json")
                .succeeded();
        assertThat(report.replaceAll("\\s", ""))
                .contains("\"Account\":4", "\"transfer\":601", "\"loaded\":601,\"rejected\":2");
        assertThat(folder.resolve("refused-r.csv")).hasContent(HEADER + lost);
        assertThat(query("MATCH (a:Account) RETURN count(a) AS n, count(a.blocked) AS blocked"))
                .isEqualTo("n,blocked\n6,1\n");
        assertThat(Cli.run("origin", "--db", db, "--id", "q0", "--format", "jsonl")
                        .succeeded())
                .contains("\"line\":5");
        Cli.run("check", "--db", db).succeeded();
    }

    @Test
    void anExportCarriesRulesAlertsAndPositions() {
        Cli.run("query", "--db", db, PAY_BACK.formatted("p2")).failed(1);
        String before = alerts();
        Cli.run("export", "--db", db, folder.resolve("export")).succeeded();
        db = folder.resolve("copy");
        Cli.run("import", "--db", db, folder.resolve("export")).succeeded();
        Cli.run("query", "--db", db, PAY_BACK.formatted("p2")).failed(1);
        assertThat(alerts()).isEqualTo(before);
        Cli.run("query", "--db", db, PAY_BACK.formatted("p3")).failed(1);
        assertThat(alerts()).contains("{\"position\":2,");
        Cli.run("purge", "--db", db, "--before", "2030-01-01").succeeded();
        assertThat(payments()).isEqualTo("id\np1\n");
    }

    @Test
    void anActionHasItsOwnersRightsAndNotTheCallers() {
        try (Graph graph = Graph.open(db)) {
            graph.update(tx -> {
                Policy.setGrants(tx.catalog(), "till", Set.of(new Grant(Grant.ADD)));
                Policy.setGrants(
                        tx.catalog(),
                        "compliance",
                        Set.of(new Grant(Grant.RULES), new Grant(Grant.ALERTS), new Grant(Grant.UPDATE)));
                Policy.setRoles(tx.catalog(), "teller", Set.of("till"));
                Policy.setRoles(tx.catalog(), "officer", Set.of("compliance"));
            });
            as(graph, "officer", RULE);
            as(graph, "officer", "CREATE RULE audit() { RETURN 'flag' AS outcome }");
            assertThatThrownBy(() -> as(graph, "teller", PAY_BACK.formatted("p2")))
                    .isInstanceOf(RefusedException.class);
            for (String forbidden : List.of(
                    RULE,
                    "SUSPEND RULE audit",
                    "DROP RULE audit",
                    "CALL rules.closeAlert(1)",
                    "CALL rules.invoke('audit')",
                    "MATCH (a) SET a.blocked = false")) {
                assertThatThrownBy(() -> as(graph, "teller", forbidden))
                        .as(forbidden)
                        .isInstanceOf(AccessDeniedException.class);
            }
            assertThat(as(graph, "officer", "MATCH (a {blocked: true}) SET a.blocked = false RETURN a.id"))
                    .isEqualTo("[[b]]");
            as(graph, "officer", "CALL rules.closeAlert(1)");
            assertThat(as(graph, "teller", "SHOW ALERTS YIELD user, closedBy, problem"))
                    .isEqualTo("[[teller, officer, null]]");

            graph.update(tx -> tx.catalog().remove(Policy.USERS, "officer"));
            assertThatThrownBy(() -> Query.prepare(PAY_BACK.formatted("p3")).run(graph, Map.of()))
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContaining("'officer' may not");
            assertThat(as(graph, "teller", "MATCH (a {blocked: true}) RETURN a"))
                    .isEqualTo("[]");
        }
    }

    @Test
    void aProgramWithoutTheEvaluatorReadsButDoesNotWrite() throws Exception {
        List<URL> path = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (!entry.contains("queries" + File.separator) && !entry.contains("tidegraph-queries")) {
                path.add(Path.of(entry).toUri().toURL());
            }
        }
        try (URLClassLoader bare = new URLClassLoader(path.toArray(new URL[0]), ClassLoader.getPlatformClassLoader())) {
            Class<?> type = bare.loadClass(Graph.class.getName());
            try (AutoCloseable graph =
                    (AutoCloseable) type.getMethod("open", Path.class).invoke(null, db)) {
                ((AutoCloseable) type.getMethod("beginRead").invoke(graph)).close();
                assertThatThrownBy(() -> type.getMethod("beginWrite").invoke(graph))
                        .cause()
                        .hasMessageContaining("requires the feature 'rules'");
            }
        }
    }

    private static String as(Graph graph, String user, String statement) {
        return Query.prepare(statement)
                .run(graph, Map.of(), tx -> tx.restrict(Policy.rightsOf(tx.catalog(), user)))
                .toList()
                .toString();
    }

    private Path file(String name, String rows) throws IOException {
        return Files.writeString(folder.resolve(name), HEADER + rows);
    }

    private String query(String statement) {
        return Cli.run("query", "--db", db, "--format", "csv", statement).succeeded();
    }

    private String payments() {
        return query("MATCH ()-[e]->() RETURN e.id AS id ORDER BY id");
    }

    private String alerts() {
        return Cli.run("alerts", "list", "--db", db, "--format", "jsonl").succeeded();
    }
}
