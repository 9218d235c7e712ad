package io.tidegraph.bench.internal.systems;

/**
 * Where a Bolt server listens, and how to talk to it.
 *
 * @param user empty for a server without logins
 * @param speaksTidegraph whether it gets each query's text for Tidegraph, and not that for Neo4j
 */
public record BoltServer(String url, String user, String password, boolean speaksTidegraph, Runnable stop) {
    @Override
    public String toString() {
        return url;
    }
}
