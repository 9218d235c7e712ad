package io.tidegraph.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.Budget;
import io.tidegraph.BudgetExceededException;
import io.tidegraph.tools.internal.client.Client;
import io.tidegraph.tools.internal.wire.Tags;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
    @TempDir
    Path directory;

    @Test
    void anIdleTransactionIsRolledBackAndItsClientTold() throws Exception {
        try (Served served = new Served(directory, settings -> settings.idleTime = Duration.ofMillis(400));
                RawBolt bolt = RawBolt.loggedIn(served)) {
            bolt.add(Tags.BEGIN, Map.of())
                    .run("CREATE (:Account {id: 7})")
                    .pull(-1)
                    .answers(3);
            Served.await(() -> served.metric("open_transactions") == 0);
            assertThat(bolt.add(Tags.COMMIT).answers(1)).containsExactly("TransactionTimedOut");
            bolt.add(Tags.RESET)
                    .run("MATCH (a:Account {id: 7}) RETURN count(a)")
                    .pull(-1);
            assertThat(bolt.answers(4)).contains("[0]");

            bolt.run(Served.ENDLESS + "RETURN b").pull(1).answers(3);
            Served.await(() -> !served.holdsASnapshot());
            assertThat(bolt.pull(1).answers(1)).containsExactly("TransactionTimedOut");
        }
    }

    @Test
    void aTransactionCannotBeKeptAliveForEver() throws Exception {
        try (Served served = new Served(directory, settings -> settings.transactionTime = Duration.ofMillis(300));
                RawBolt bolt = RawBolt.loggedIn(served)) {
            bolt.add(Tags.BEGIN, Map.of()).answers(1);
            List<String> answers = List.of("SUCCESS");
            for (int i = 0; i < 1_000 && answers.get(0).equals("SUCCESS"); i++) {
                Thread.sleep(10);
                answers =
                        bolt.run("RETURN 1").add(Tags.DISCARD, Map.of("n", -1)).answers(2);
            }
            assertThat(answers).containsExactly("TransactionTimedOut", "IGNORED");
        }
    }

    @Test
    void readingSlowlyDoesNotProlongATransaction() throws Exception {
        try (Served served = new Served(directory, settings -> settings.budget = Budget.UNLIMITED);
                RawBolt bolt = RawBolt.loggedIn(served)) {
            String write = "CREATE (:Account {id: 7}) WITH 1 AS one UNWIND range(1, 1000) AS i RETURN $text";
            bolt.add(Tags.BEGIN, Map.of("tx_timeout", 500))
                    .add(Tags.RUN, write, Map.of("text", "x".repeat(100_000)), Map.of())
                    .pull(-1)
                    .flush();
            Thread.sleep(600);
            String answer = "SUCCESS";
            for (int i = 0; i < 1_003 && (answer.equals("SUCCESS") || answer.startsWith("[")); i++) {
                answer = bolt.answers(1).get(0);
            }
            assertThat(answer).isEqualTo("TransactionTimedOut");
        }
    }

    @Test
    void unreadRowsCountWithTheirProperties() throws Exception {
        try (Served served = new Served(directory);
                RawBolt bolt = RawBolt.loggedIn(served)) {
            served.admin("MATCH (a:Account {id: 1}) SET a.name = '" + "x".repeat(30_000) + "'");
            for (String value : List.of("a", "p", "{all: [a]}")) {
                bolt.add(Tags.BEGIN, Map.of("tx_metadata", Map.of("maxMemoryBytes", 1_000_000)))
                        .run("MATCH p = (a:Account {id: 1})-->() UNWIND range(1, 100) AS i RETURN " + value)
                        .run("RETURN 1");
                assertThat(bolt.answers(3)).containsExactly("SUCCESS", "SUCCESS", "MemoryBudgetExceeded");
                bolt.add(Tags.RESET).answers(1);
            }
        }
    }

    @Test
    void hashingPasswordsIsHeldToTheTimeBudget() {
        try (Served served = new Served(directory, settings -> settings.hashRounds = 20_000);
                Client client = served.client("admin")) {
            String text = "UNWIND range(1, $n) AS i CALL dbms.createUser('u' + toString($n + i), 'x')";
            client.run(text, Map.of("n", 1), Budget.UNLIMITED, false).toList();
            Budget brief = Budget.UNLIMITED.withTime(Duration.ofMillis(30));
            assertThatThrownBy(() -> client.run(text, Map.of("n", 50), brief, false))
                    .hasMessageContaining("30 ms");
        }
    }

    @Test
    void slowClientsLoseTheirConnections() throws Exception {
        try (Served served = new Served(directory, settings -> {
                    settings.idleTime = Duration.ofMillis(600);
                    settings.loginTime = Duration.ofSeconds(2);
                });
                RawBolt silent = new RawBolt(served);
                RawBolt halfway = RawBolt.loggedIn(served);
                RawBolt deaf = RawBolt.loggedIn(served);
                Socket mumbling = new Socket(
                        served.server.httpUri().getHost(),
                        served.server.httpUri().getPort())) {
            halfway.write("0010b310");
            deaf.run(Served.ENDLESS + "RETURN '" + "x".repeat(1_000) + "'")
                    .pull(-1)
                    .flush();
            mumbling.getOutputStream().write("GET /health HTTP/1.1\r\n".getBytes(UTF_8));
            mumbling.setSoTimeout(20_000);
            assertThat(halfway.answers(1)).containsExactly("TransactionTimedOut");
            assertThat(silent.isClosedByServer()).isTrue();
            assertThat(mumbling.getInputStream().read()).isNegative();
            halfway.close();
            Served.await(() -> served.metric("bolt_connections") == 0);
            assertThat(served.holdsASnapshot()).isFalse();
        }
    }

    @Test
    void aStatementThatWasQuickCannotHoldUpItsConnection() throws Exception {
        String text = "UNWIND range(1, $n) AS a UNWIND range(1, $n) AS b RETURN sum(a % b)";
        try (Served served = new Served(directory);
                RawBolt bolt = RawBolt.loggedIn(served)) {
            for (int i = 0; i < 20; i++) {
                bolt.add(Tags.RUN, text, Map.of("n", 1), Map.of()).pull(-1).answers(3);
            }
            bolt.add(Tags.RUN, text, Map.of("n", 100_000), Map.of()).pull(-1).flush();
            Served.await(() -> served.holdsASnapshot()
                    && served.graph.metrics().oldestSnapshotAge().toMillis() > 200);
            assertThat(bolt.add(Tags.RESET).answers(3)).containsExactly("SUCCESS", "Terminated", "SUCCESS");
        }
    }

    @Test
    void aVanishedClientsTransactionIsRolledBack() throws Exception {
        try (Served served = new Served(directory)) {
            try (RawBolt bolt = RawBolt.loggedIn(served)) {
                bolt.add(Tags.BEGIN, Map.of())
                        .run("CREATE (:Account {id: 7})")
                        .pull(-1)
                        .answers(3);
                assertThat(served.holdsASnapshot()).isTrue();
            }
            Served.await(() -> !served.holdsASnapshot());
            assertThat(served.admin("MATCH (a:Account {id: 7}) RETURN a")).isEmpty();
        }
    }

    @Test
    void oneConnectionTooManyIsToldSo() throws Exception {
        try (Served served = new Served(directory, settings -> settings.maxConnections = 2);
                RawBolt first = RawBolt.loggedIn(served)) {
            try (RawBolt second = RawBolt.loggedIn(served)) {
                assertThatThrownBy(() -> served.client("admin"))
                        .hasMessage("The server has its limit of 2 connections");
                assertThat(second.run("RETURN 1").pull(-1).answers(3)).contains("[1]");
            }
            Served.await(() -> served.metric("bolt_connections") == 1);
            assertThat(served.admin("RETURN 1")).hasSize(1);
            assertThat(first.add(Tags.RESET).answers(1)).containsExactly("SUCCESS");
        }
    }

    @Test
    void aClientCanLowerABudgetButNotRaiseIt() {
        Budget budget = Budget.UNLIMITED.withTime(Duration.ofMillis(500)).withMaxMemoryBytes(100_000);
        try (Served served = new Served(directory, settings -> settings.budget = budget);
                Client client = served.client("admin")) {
            BiConsumer<String, Budget> run =
                    (text, asked) -> client.run(text, Map.of(), asked, true).toList();
            assertThatThrownBy(() -> run.accept(Served.ENDLESS + "RETURN collect(b)", Budget.UNLIMITED))
                    .isInstanceOf(BudgetExceededException.class)
                    .hasMessageContaining("100000 bytes");
            String loop =
                    "WITH range(1, 200) AS r UNWIND r AS a UNWIND r AS b UNWIND r AS c UNWIND r AS d RETURN sum(d)";
            assertThatThrownBy(() -> run.accept(loop, Budget.UNLIMITED.withTime(Duration.ofHours(1))))
                    .hasMessageContaining("500 ms");
            assertThatThrownBy(() -> run.accept("MATCH ()-[e]->() RETURN e", Budget.UNLIMITED.withMaxEdges(1)))
                    .hasMessageContaining("1 edges");
        }
    }

    @Test
    void failedLoginsTakeTurnsAndEachTakesLonger() throws Exception {
        try (Served served = new Served(directory);
                RawBolt one = RawBolt.greeted(served);
                RawBolt other = RawBolt.greeted(served)) {
            long start = System.nanoTime();
            one.add(Tags.LOGON, RawBolt.token("a")).flush();
            other.add(Tags.LOGON, RawBolt.token("b")).flush();
            assertThat(List.of(one.answers(1), other.answers(1))).containsOnly(List.of("Unauthorized"));
            assertThat(Duration.ofNanos(System.nanoTime() - start))
                    .isGreaterThanOrEqualTo(Duration.ofMillis(200 + 400));
            assertThat(served.metric("failed_logins_total")).isEqualTo(2);
        }
    }
}
