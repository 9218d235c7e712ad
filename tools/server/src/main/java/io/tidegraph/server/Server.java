package io.tidegraph.server;

import io.tidegraph.Graph;
import io.tidegraph.TidegraphException;
import io.tidegraph.server.internal.Network;
import java.net.URI;

/**
 * Serves a graph that the application has open, and goes on using. Run one server for each graph, and close it before
 * the graph.
 *
 * <pre>{@code
 * Server server = Server.start(graph);
 * }</pre>
 */
public final class Server implements AutoCloseable {
    private final Network network;

    private Server(Network network) {
        this.network = network;
    }

    /** Listens on loopback, for Bolt on port 7687 and for HTTP on port 7474. */
    public static Server start(Graph graph) {
        return start(graph, ServerOptions.defaults());
    }

    /**
     * Returns once both ports take connections. On a store without users it creates the user {@code admin}.
     *
     * @throws TidegraphException if a port is taken, or the files for TLS cannot be used
     */
    public static Server start(Graph graph, ServerOptions options) {
        return new Server(Network.start(graph, options.settings));
    }

    /** Such as {@code bolt://127.0.0.1:7687}. */
    public URI boltUri() {
        return network.boltUri();
    }

    /** The console's address, below which the other routes lie. */
    public URI httpUri() {
        return network.httpUri();
    }

    /** Takes no new work, gives open transactions ten seconds to end, and rolls back the rest. The graph stays open. */
    @Override
    public void close() {
        network.close();
    }
}
