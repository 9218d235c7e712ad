package io.tidegraph.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Budget;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.queries.language.Language;
import io.tidegraph.server.internal.support.ServerSettings;
import io.tidegraph.tools.internal.client.Client;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;

/** A small bank behind a server on loopback. Every user has the same password, hashed in few rounds. */
final class Served implements AutoCloseable {
    static final String PASSWORD = "sesame ü";
    static final String ENDLESS = "UNWIND range(1, 100000) AS a UNWIND range(1, 100000) AS b ";
    static final String ENDLESS_SUM = ENDLESS + "RETURN sum(a % b)";
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final String BANK = """
            CREATE GRAPH TYPE {(:Account {id INTEGER KEY, name STRING, balance INTEGER, isBlocked BOOLEAN}),
              (:Account)-[:transfer {timestamp TIMESTAMP TIME, amount DECIMAL AMOUNT}]->(:Account)};
            CREATE (a:Account {id: 1, name: 'Ann', balance: 0}), (b:Account {id: 2, name: 'Bo', balance: 0}),
              (c:Account {id: 3, name: 'Cy', balance: 0, isBlocked: true}),
              (a)-[:transfer {timestamp: '2024-03-01T12:00:00.000001Z', amount: decimal('12345678901234567890.10')}]->(b),
              (c)-[:transfer {timestamp: '2024-03-02T12:00:00Z', amount: decimal('5.00')}]->(b)
            """;

    /** Draws a warning, and never fires. */
    static final String HAZARDOUS_RULE =
            "CREATE RULE far FOR (a)-[e:transfer]->(b) WHERE a.id = -1 { MATCH p = (b)-[:transfer]->{1,8}(a) RETURN 'flag' AS outcome, p }";

    final Graph graph;
    final Server server;
    final List<String> notices = new CopyOnWriteArrayList<>();
    private final List<Driver> drivers = new ArrayList<>();

    Served(Path directory) {
        this(directory, settings -> {});
    }

    Served(Path directory, Consumer<ServerSettings> tuning) {
        this(directory, GraphOptions.defaults(), tuning);
    }

    Served(Path directory, GraphOptions options, Consumer<ServerSettings> tuning) {
        graph = Graph.open(directory, options);
        if (graph.schema().vertexTypes().isEmpty()) {
            Language.standard().prepareAll(BANK).forEach(query -> query.run(graph, Map.of()));
        }
        ServerSettings settings = settings();
        settings.notices = notices::add;
        tuning.accept(settings);
        server = Server.start(graph, new ServerOptions(settings));
    }

    static ServerSettings settings() {
        ServerSettings settings = new ServerSettings();
        settings.boltPort = 0;
        settings.httpPort = 0;
        settings.adminPassword = PASSWORD;
        settings.hashRounds = 1_000;
        return settings;
    }

    static Config.ConfigBuilder config() {
        return Config.builder().withTelemetryDisabled(true);
    }

    static void await(BooleanSupplier condition) throws InterruptedException {
        for (int tries = 0; tries < 2_000 && !condition.getAsBoolean(); tries++) {
            Thread.sleep(10);
        }
        assertThat(condition.getAsBoolean()).as("within 20 seconds").isTrue();
    }

    static HttpResponse<String> send(HttpRequest.Builder request) {
        return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    static String basic(String user, String password) {
        return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
    }

    Driver driver(String scheme, String user, String password, Config.ConfigBuilder config) {
        Driver driver = GraphDatabase.driver(
                scheme + "://" + server.boltUri().getAuthority(), AuthTokens.basic(user, password), config.build());
        drivers.add(driver);
        return driver;
    }

    Driver driver(String user) {
        return driver("bolt", user, PASSWORD, config());
    }

    Client client(String user) {
        return Client.connect(server.boltUri(), user, PASSWORD);
    }

    /** Runs each statement as admin, with {@code $password} set, and returns the last one's rows. */
    List<List<Object>> admin(String... statements) {
        List<List<Object>> rows = List.of();
        try (Client client = client("admin")) {
            for (String statement : statements) {
                rows = client.run(statement, Map.of("password", PASSWORD), Budget.UNLIMITED, false)
                        .toList();
            }
        }
        return rows;
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(server.httpUri().resolve(path));
    }

    HttpRequest.Builder query(String user, String json) {
        return request("/query")
                .header("Authorization", basic(user, PASSWORD))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json));
    }

    long metric(String name) {
        String text = send(request("/metrics").header("Authorization", basic("admin", PASSWORD)))
                .body();
        Matcher line = Pattern.compile("(?m)^tidegraph_" + name + " (\\d+)$").matcher(text);
        assertThat(line.find()).as(text).isTrue();
        return Long.parseLong(line.group(1));
    }

    /** Whether some transaction still holds a snapshot from before a commit made now. */
    boolean holdsASnapshot() {
        long version = graph.update(tx -> tx.catalog().put("test", "probe", ""));
        return graph.metrics().oldestSnapshotVersion() < version;
    }

    @Override
    public void close() {
        drivers.forEach(Driver::close);
        server.close();
        graph.close();
    }
}
