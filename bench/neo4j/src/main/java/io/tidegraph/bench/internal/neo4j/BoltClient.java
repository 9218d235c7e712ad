package io.tidegraph.bench.internal.neo4j;

import io.tidegraph.bench.internal.worker.Call;
import io.tidegraph.bench.internal.worker.Database;
import io.tidegraph.bench.internal.worker.Opening;
import io.tidegraph.bench.internal.worker.Task;
import java.util.List;
import java.util.Map;
import org.neo4j.driver.AccessMode;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Query;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.Value;

/** Any Bolt server, through Neo4j's Java driver. A read is one auto-commit statement, and one round trip. */
public final class BoltClient implements Database {
    private static final int EVERYTHING = -1;
    private static final SessionConfig READING =
            SessionConfig.builder().withDefaultAccessMode(AccessMode.READ).build();

    private final Driver driver;
    private final boolean speaksTidegraph;

    @SuppressWarnings("ThreadLocalUsage") // A process has one client.
    private final ThreadLocal<Session> sessions;

    public BoltClient(Opening opening) {
        Map<String, String> options = opening.options();
        String user = options.getOrDefault("user", "");
        Config config = Config.builder()
                .withTelemetryDisabled(true)
                .withFetchSize(EVERYTHING)
                .withMaxConnectionPoolSize(EVERYTHING)
                .build();
        driver = GraphDatabase.driver(
                opening.store(),
                user.isEmpty() ? AuthTokens.none() : AuthTokens.basic(user, options.get("password")),
                config);
        driver.verifyConnectivity();
        sessions = ThreadLocal.withInitial(() -> driver.session(READING));
        speaksTidegraph = Boolean.parseBoolean(options.get("speaksTidegraph"));
    }

    @Override
    public Task prepare(Call call) {
        Query query = new Query(
                speaksTidegraph ? call.statement().text() : call.statement().cypher(), call.parameters());
        return () -> sessions.get().run(query).list();
    }

    @Override
    public List<?> columns(Object row) {
        return ((Record) row).values().stream().map(Value::asObject).toList();
    }

    @Override
    public void close() {
        driver.close();
    }
}
