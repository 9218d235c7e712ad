package io.tidegraph.server;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.OutcomeUnknownException;
import io.tidegraph.StorageException;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.txn.internal.StoreGraph;
import io.tidegraph.txn.internal.support.Tuning;
import java.lang.reflect.Proxy;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HealthTest {
    private final AtomicReference<RuntimeException> commitsFail = new AtomicReference<>();

    @ParameterizedTest
    @EnumSource(Format.class)
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void onlyAFailureThatStopsWritesMakesTheServerUnhealthy(Format format, @TempDir Path directory) {
        Graph graph = StoreGraph.open(
                directory,
                GraphOptions.defaults(),
                Tuning.TINY.withFormat(format).withEngineWrapper(this::failing));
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

    /** In format 2 the engine is written only at a checkpoint, so a later commit is the one that learns of it. */
    private void failACommit(Graph graph, RuntimeException failure) {
        commitsFail.set(failure);
        Throwable cause = null;
        for (int i = 0; !failure.equals(cause); i++) {
            String name = "name" + i;
            Throwable thrown =
                    catchThrowable(() -> graph.update(tx -> tx.catalog().put("app.test", name, "text")));
            cause = thrown == null ? null : requireNonNullElse(thrown.getCause(), thrown);
        }
    }

    private static String health(Server server) {
        HttpResponse<String> answer =
                Served.send(HttpRequest.newBuilder(server.httpUri().resolve("/health")));
        return answer.statusCode() + " " + answer.body();
    }

    private KvStore failing(KvStore engine) {
        return (KvStore) Proxy.newProxyInstance(
                KvStore.class.getClassLoader(), new Class<?>[] {KvStore.class}, (proxy, method, arguments) -> {
                    RuntimeException failure = method.getName().equals("commit") ? commitsFail.get() : null;
                    if (failure != null) {
                        throw failure;
                    }
                    return method.invoke(engine, arguments);
                });
    }
}
