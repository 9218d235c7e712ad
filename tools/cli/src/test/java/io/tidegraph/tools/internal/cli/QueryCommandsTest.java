package io.tidegraph.tools.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Graph;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QueryCommandsTest {
    private static final Path SAMPLE =
            Path.of(System.getProperty("tidegraph.checkout"), "examples/queries/sample.cypher");

    @TempDir
    Path folder;

    private Path db;

    @BeforeEach
    void load() {
        db = folder.resolve("db");
        Cli loading = Cli.run("query", "--db", db, "--file", SAMPLE);
        assertThat(loading.succeeded()).isEmpty();
        assertThat(loading.err()).contains("edges created: 15");
    }

    @Test
    void printsRowsWithAllTheirDigits() {
        String text =
                "MATCH (a:Account {id: $id})-[e:withdraw]->() RETURN a, e.amount AS amount, e.timestamp AS at, $big + e.amount AS sum, datetime('2024-01-01') AS day";
        assertThat(Cli.run(
                                "query",
                                "--db",
                                db,
                                "--format",
                                "jsonl",
                                "--param",
                                "id=8",
                                "--param",
                                "big=12345678901234567890.01",
                                "--param",
                                "unused=[{}]",
                                text)
                        .succeeded())
                .isEqualTo("""
                    {"a":{"id":7,"labels":["Account"],"properties":{"id":8,"isBlocked":false}},"amount":55.50,\
                    "at":"2024-03-03T00:00:00Z","sum":12345678901234567945.51,"day":"2024-01-01T00:00:00Z"}
                    """);
    }

    @Test
    void exitStatusSaysWhatWentWrong() {
        assertThat(Cli.run("query", "--db", db, "MATCH (a:Acount) RETURN a").failed(1))
                .contains("did you mean 'Account'", "column 10");
        assertThat(Cli.run("query", "--db", db, "--param", "x=text", "RETURN $x")
                        .failed(2))
                .contains("double quotes");
        assertThat(Cli.run("query", "--db", db).failed(2)).contains("--file");
        assertThat(Cli.run("query", "--db", db, "--file", folder.resolve("absent"))
                        .failed(1))
                .contains("no such file");
        Cli runaway = Cli.run(
                "query",
                "--db",
                db,
                "--format",
                "json",
                "--max-edges",
                "1000",
                "MATCH WALK (:Account {id: 1})-[*]->() RETURN count(*)");
        assertThat(runaway.failed(3)).contains("incomplete", "--max-edges");
        assertThat(runaway.out()).isEmpty();
        assertThat(Cli.run(
                                "query",
                                "--db",
                                db,
                                "--timeout",
                                "20ms",
                                "MATCH (a:Account) UNWIND range(1, 2000000000) AS i WITH max(i) AS id CREATE (:Account {id: id})")
                        .failed(3))
                .contains("--timeout");
        Cli.run("query", "--db", folder.resolve("typo"), "MATCH (a) RETURN a").failed(1);
        assertThat(folder.resolve("typo")).doesNotExist();
    }

    @Test
    void aScriptWithASyntaxErrorRunsNothing() {
        Cli.run("query", "--db", db, "CREATE (:Account {id: 50}); RETRUN 1").failed(1);
        assertThat(accounts()).isEqualTo(9);
    }

    @Test
    void aProcedureThatWritesGetsAWritableStore() {
        Cli.run("query", "--db", db, "CREATE PROCEDURE add(id) { CREATE (:Account {id: $id}) }")
                .succeeded();
        Cli.run("query", "--db", db, "CALL add(50)").succeeded();
        assertThat(accounts()).isEqualTo(10);
    }

    @Test
    void theShellRunsAScriptWithTransactions() {
        String script = """
            :param id=50
            :begin
            CREATE (:Account {id: $id});
            :rollback
            BEGIN;
            CREATE (:Account
              {id: $id + 1}); // a remark
            COMMIT;
            :format csv
            MATCH (a:Account) RETURN max(a.id) AS top, ';
            ' = '' AS same
            """;
        Cli shell = Cli.runWithInput(script, "shell", "--db", db);
        assertThat(shell.succeeded()).isEqualTo("top,same\n51,false\n");
        assertThat(shell.err()).containsPattern("1 row in [\\d.]+ ms");
        assertThat(Cli.runWithInput(":begin\nCREATE (:Account {id: 60});\n", "shell", "--db", db)
                        .failed(1))
                .contains("rolled back");
        Cli.runWithInput(":begin\nCREATE (:Account {id: 61});\nRETURN 1 / 0;\n:commit\n", "shell", "--db", db)
                .failed(1);
        assertThat(accounts()).isEqualTo(10);
    }

    @Test
    void theShellTakesParametersAsNeo4jsDoes() {
        String script =
                ":param a => 1 + 1\n:param {b: $a * 2, day: date('2024-03-01')}\n:params\nRETURN $a + $b AS n, $day.year AS y;";
        assertThat(Cli.runWithInput(script, "shell", "--db", db, "--format", "csv")
                        .succeeded())
                .isEqualTo("n,y\n6,2024\n");
    }

    @Test
    void finbenchRunsThroughTheLanguage() {
        Path empty = folder.resolve("empty");
        Graph.open(empty).close();
        String cases = """
            {"op":"TW1","params":{"personId":1,"isBlocked":false}}
            {"op":"TW4","params":{"personId":1,"accountId":2,"time":5,"accountBlocked":true,"accountType":"card"}}
            {"op":"TW18","params":{"accountId":3}}
            {"op":"TSR1","params":{"id":2}}
            """;
        assertThat(Cli.runWithInput(cases, "finbench", "run", "--db", empty, "--via", "language", "-")
                        .succeeded())
                .contains("committed", "rejected", "[[5,true,\"card\"]]");
    }

    private int accounts() {
        return Integer.parseInt(
                Cli.run("query", "--db", db, "--format", "csv", "MATCH (a:Account) RETURN count(a) AS n")
                        .succeeded()
                        .substring(2)
                        .strip());
    }
}
