package io.tidegraph.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.Budget;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.async.AsyncSession;
import org.neo4j.driver.async.ResultCursor;
import org.neo4j.driver.exceptions.ClientException;
import org.neo4j.driver.exceptions.TransientException;

/** The pool has 8 MB, of which readers get 5. */
class SharedMemoryTest {
    /** Takes 2.7 MB. */
    private static final String LARGE = "WITH [x IN range(1, 85000) | x] AS a ";

    private static final String HOLD = LARGE + "UNWIND a AS i RETURN i";

    private Served served;
    private Driver driver;

    @BeforeEach
    void start(@TempDir Path directory) {
        served = new Served(directory, settings -> {
            settings.memoryPoolBytes = 8 << 20;
            settings.budget = Budget.UNLIMITED.withTime(Duration.ofSeconds(30)).withMaxMemoryBytes(4 << 20);
        });
        driver = served.driver("admin");
    }

    @AfterEach
    void stop() {
        served.close();
    }

    @Test
    void aReaderWaitsOrIsToldToRetryWhileWritersGoOn() throws InterruptedException {
        try (Session holder = driver.session();
                Session other = driver.session()) {
            Transaction tx = holder.beginTransaction();
            tx.run(HOLD).next();
            assertThat(served.metric("memory_pool_bytes")).isEqualTo(8 << 20);
            assertThat(served.metric("memory_pool_used_bytes")).isGreaterThan(2 << 20);

            TransactionConfig brief = TransactionConfig.builder()
                    .withTimeout(Duration.ofMillis(700))
                    .build();
            assertThatThrownBy(() -> other.run(HOLD, brief).list())
                    .isInstanceOf(TransientException.class)
                    .hasMessageContaining("memory pool");
            assertThat(served.metric("memory_pool_refusals_total")).isEqualTo(1);

            CompletableFuture<HttpResponse<String>> patient =
                    CompletableFuture.supplyAsync(() -> post(LARGE + "RETURN size(a)"));
            Served.await(() -> served.metric("memory_pool_waiting") == 1);
            assertThat(post("WITH [x IN range(1, 60000) | x] AS a CREATE (:Account {id: size(a)})")
                            .statusCode())
                    .isEqualTo(200);
            assertThat(patient).isNotDone();
            tx.rollback();
            assertThat(patient.join().body()).contains("[[85000]]");
        }
        awaitEmptyPool();
    }

    @Test
    void everyEndOfAStatementGivesItsMemoryBack() throws InterruptedException {
        Map<String, Object> many =
                Map.of("list", IntStream.range(0, 20_000).boxed().toList());
        List<Consumer<Session>> endings = List.of(
                session -> session.run(HOLD).list(),
                session -> session.run(HOLD).consume(),
                session -> session.run(LARGE + "CREATE (:Account {id: 9}) RETURN a[0..9000]")
                        .list(),
                session -> session.run(
                                "UNWIND $list AS i CALL (i) { MATCH (a:Account {id: i}) SET a.balance = 1 } IN TRANSACTIONS OF 9000 ROWS",
                                many)
                        .consume(),
                session -> session.executeRead(tx -> {
                    tx.run("UNWIND range(1, 5000) AS i RETURN i").next();
                    return tx.run(HOLD).next();
                }),
                session -> assertFails(session, LARGE + "RETURN 1 / 0", many),
                session -> assertFails(session, LARGE + "WITH a, [x IN a | x] AS b RETURN 1", many),
                session -> assertFails(session, "RETURN [" + "1, ".repeat(5_000), many));
        for (Consumer<Session> ending : endings) {
            try (Session session = driver.session()) {
                ending.accept(session);
                awaitEmptyPool();
            }
        }
        assertThat(post(HOLD).statusCode()).isEqualTo(200);
        assertThat(post("RETURN 1", "'parameters': {'a': [" + "1,".repeat(20_000))
                        .statusCode())
                .isEqualTo(400);
        awaitEmptyPool();

        driver.session().beginTransaction().run(HOLD).next();
        assertThat(served.metric("memory_pool_used_bytes")).isPositive();
        driver.close();
        awaitEmptyPool();
    }

    @Test
    void aRequestCountsWhileItIsDecoded() {
        HttpResponse<String> response = post("RETURN 1", "'parameters': {'a': [" + "{},".repeat(50_000) + "{}]}");
        assertThat(response.body()).contains("MemoryBudgetExceeded", "memory pool");
        try (Session session = driver.session()) {
            List<Map<String, Object>> maps = IntStream.range(0, 50_000)
                    .mapToObj(i -> Map.<String, Object>of())
                    .toList();
            assertThatThrownBy(() -> session.run("RETURN 1", Map.of("a", maps)).list())
                    .hasMessageContaining("memory pool");
        }
    }

    @Test
    void largeRequestsTakeTurnsToArriveWhileSmallOnesPass() throws IOException, InterruptedException {
        String text = "x".repeat(200_000);
        CompletableFuture<HttpResponse<String>> overHttp;
        CompletableFuture<Integer> overBolt;
        try (Socket slow = new Socket(
                served.server.httpUri().getHost(), served.server.httpUri().getPort())) {
            String head = "POST /query HTTP/1.1\r\nContent-Type: application/json\r\nContent-Length: 2000000\r\n"
                    + "Authorization: " + Served.basic("admin", Served.PASSWORD) + "\r\n\r\n";
            slow.getOutputStream().write((head + " ".repeat(1_500_000)).getBytes(UTF_8));
            Served.await(() -> served.metric("arriving_bytes") == 1_500_000);

            overHttp =
                    CompletableFuture.supplyAsync(() -> post("RETURN size($s)", "'parameters': {'s': '" + text + "'}"));
            Served.await(() -> served.metric("arriving_bytes") > 1_500_000);
            long withHttp = served.metric("arriving_bytes");
            overBolt = driver.session(AsyncSession.class)
                    .runAsync("RETURN size($text)", Map.of("text", text))
                    .thenCompose(ResultCursor::singleAsync)
                    .thenApply(row -> row.get(0).asInt())
                    .toCompletableFuture();
            Served.await(() -> served.metric("arriving_bytes") > withHttp);

            assertThat(post("CREATE (:Account {id: 8})").statusCode()).isEqualTo(200);
            assertThat(overHttp).isNotDone();
            assertThat(overBolt).isNotDone();
        }
        assertThat(overHttp.join().body()).contains("[[200000]]");
        assertThat(overBolt.join()).isEqualTo(200_000);
        Served.await(() -> served.metric("arriving_bytes") == 0);
    }

    @Test
    void parsingAnswersToTheBudget() {
        String text = "RETURN size([" + "1, ".repeat(5_000) + "1])";
        assertThat(post(text, "'maxMemoryBytes': 1000000").body()).contains("MemoryBudgetExceeded");
    }

    private static void assertFails(Session session, String text, Map<String, Object> parameters) {
        assertThatThrownBy(() -> session.run(text, parameters).list()).isInstanceOf(ClientException.class);
    }

    private HttpResponse<String> post(String text) {
        return post(text, "'readOnly': false");
    }

    private HttpResponse<String> post(String text, String fields) {
        return Served.send(served.query("admin", ("{'query': '" + text + "', " + fields + "}").replace('\'', '"')));
    }

    private void awaitEmptyPool() throws InterruptedException {
        Served.await(() -> served.metric("memory_pool_used_bytes") == 0);
    }
}
