package io.tidegraph.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.OutcomeUnknownException;
import io.tidegraph.StorageException;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.txn.internal.StoreGraph;
import io.tidegraph.txn.internal.support.Tuning;
import java.lang.reflect.Proxy;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HealthTest {
    private final AtomicReference<RuntimeException> nextCommitFails = new AtomicReference<>();

    @Test
    void onlyAFailureThatStopsWritesMakesTheServerUnhealthy(@TempDir Path directory) {
        Graph graph =
                StoreGraph.open(directory, GraphOptions.defaults(), Tuning.DEFAULT.withEngineWrapper(this::failing));
        try (graph;
                Server server = Server.start(graph, new ServerOptions(Served.settings()))) {
            failACommit(graph, new StorageException("The disk is full"));
            assertThat(health(server)).isEqualTo("200 {\"status\":\"ok\"}");

            failACommit(graph, new OutcomeUnknownException("The sync failed"));
            assertThat(health(server)).isEqualTo("503 {\"status\":\"writes stopped\"}");

            graph.close();
            assertThat(health(server)).isEqualTo("503 {\"status\":\"unavailable\"}");
        }
    }

    private void failACommit(Graph graph, RuntimeException failure) {
        nextCommitFails.set(failure);
        assertThatThrownBy(() -> graph.update(tx -> tx.catalog().put("app.test", "name", "text")))
                .isInstanceOf(failure.getClass());
    }

    private static String health(Server server) {
        HttpResponse<String> answer =
                Served.send(HttpRequest.newBuilder(server.httpUri().resolve("/health")));
        return answer.statusCode() + " " + answer.body();
    }

    private KvStore failing(KvStore engine) {
        return (KvStore) Proxy.newProxyInstance(
                KvStore.class.getClassLoader(), new Class<?>[] {KvStore.class}, (proxy, method, arguments) -> {
                    RuntimeException failure =
                            method.getName().equals("commit") ? nextCommitFails.getAndSet(null) : null;
                    if (failure != null) {
                        throw failure;
                    }
                    return method.invoke(engine, arguments);
                });
    }
}
