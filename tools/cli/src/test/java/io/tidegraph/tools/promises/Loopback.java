package io.tidegraph.tools.promises;

import io.tidegraph.Budget;
import io.tidegraph.Graph;
import io.tidegraph.server.internal.Network;
import io.tidegraph.server.internal.support.ServerSettings;
import io.tidegraph.tools.internal.client.Client;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A server on free ports. All users have one password, and a new one is hashed in few rounds. */
final class Loopback implements AutoCloseable {
    static final String PASSWORD = "sesame ü";

    private final Network network;

    Loopback(Graph graph) {
        ServerSettings settings = new ServerSettings();
        settings.boltPort = 0;
        settings.httpPort = 0;
        settings.adminPassword = PASSWORD;
        settings.hashRounds = 1_000;
        settings.notices = notice -> {};
        network = Network.start(graph, settings);
    }

    URI uri(String path) {
        return network.httpUri().resolve(path);
    }

    /** Logs in and runs each statement, with {@code $password} set. Returns the last one's rows. */
    List<List<Object>> run(String user, String... statements) {
        List<List<Object>> rows = List.of();
        try (Client client = Client.connect(network.boltUri(), user, PASSWORD)) {
            for (String statement : statements) {
                rows = client.run(statement, Map.of("password", PASSWORD), Budget.UNLIMITED, false)
                        .toList();
            }
        }
        return rows;
    }

    void backup(Path target) throws IOException {
        try (Client client = Client.connect(network.boltUri(), "admin", PASSWORD)) {
            client.backup(target);
        }
    }

    @Override
    public void close() {
        network.close();
    }
}
