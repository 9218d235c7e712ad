package io.tidegraph.bench.internal.neo4j;

import io.tidegraph.bench.internal.worker.Call;
import io.tidegraph.bench.internal.worker.Database;
import io.tidegraph.bench.internal.worker.Opening;
import io.tidegraph.bench.internal.worker.Task;
import java.io.IOException;
import java.util.List;
import org.neo4j.configuration.connectors.ConnectorPortRegister;
import org.neo4j.configuration.connectors.ConnectorType;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** Neo4j with its Bolt connector on a free port of the loopback address. It answers any call with that port. */
public final class Neo4jServer implements Database {
    private final DatabaseManagementService service;

    public Neo4jServer(Opening opening) throws IOException {
        service = Neo4jDatabase.start(
                opening, List.of("server.bolt.enabled=true", "server.bolt.listen_address=127.0.0.1:0"));
    }

    @Override
    public Task prepare(Call call) {
        return () -> List.of(List.of(((GraphDatabaseAPI) service.database("neo4j"))
                .getDependencyResolver()
                .resolveDependency(ConnectorPortRegister.class)
                .getLocalAddress(ConnectorType.BOLT)
                .getPort()));
    }

    @Override
    public void close() {
        service.shutdown();
    }
}
