package io.tidegraph.bench.internal.ldbc;

import static java.util.Objects.requireNonNull;

import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.OpenMode;
import io.tidegraph.bench.internal.finbench.Answer;
import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.queries.finbench.FinBench;
import io.tidegraph.queries.finbench.Outcome;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.ldbcouncil.finbench.driver.Db;
import org.ldbcouncil.finbench.driver.DbConnectionState;
import org.ldbcouncil.finbench.driver.DbException;
import org.ldbcouncil.finbench.driver.OperationHandler;
import org.ldbcouncil.finbench.driver.ResultReporter;
import org.ldbcouncil.finbench.driver.log.LoggingService;

/** The driver's {@code db} class. It opens the store that the property {@code tidegraph.store} names. */
public final class TidegraphDb extends Db {
    private static final String STORE = "tidegraph.store";

    private @Nullable Store store;

    /** The open store, and the outcomes of its updates, which the driver's own report does not show. */
    public static final class Store extends DbConnectionState {
        private final Graph graph;
        private final FinBench finBench;
        private final LoggingService log;
        private final Map<Outcome, Long> outcomes = new ConcurrentHashMap<>();

        private Store(Graph graph, LoggingService log) {
            this.graph = graph;
            this.log = log;
            finBench = FinBench.on(graph.schema());
        }

        @Override
        public void close() {
            log.info("Tidegraph's updates: " + new TreeMap<>(outcomes));
            graph.close();
        }
    }

    /** Serves all 40 operations. */
    public static final class Handler<T extends org.ldbcouncil.finbench.driver.Operation<Object>>
            implements OperationHandler<T, Store> {
        @Override
        public void executeOperation(T operation, Store store, ResultReporter reporter) throws DbException {
            Translation translation = Translation.of(operation.getClass());
            Answer answer = Answer.to(translation.request(operation), store.graph, store.finBench);
            Outcome outcome = answer.outcome();
            if (outcome != null) {
                store.outcomes.merge(outcome, 1L, Long::sum);
            }
            reporter.report(answer.rows().size(), translation.result(answer), operation);
        }
    }

    @Override
    protected void onInit(Map<String, String> properties, LoggingService log) throws DbException {
        String folder = properties.get(STORE);
        if (folder == null) {
            throw new DbException("Set " + STORE + " to the folder of an imported snapshot");
        }
        for (Operation operation : Operation.values()) {
            register(Translation.classOf(operation));
        }
        store = new Store(Graph.open(Path.of(folder), GraphOptions.defaults().withMode(OpenMode.EXISTING)), log);
    }

    @Override
    protected void onClose() {
        if (store != null) {
            store.close();
            store = null;
        }
    }

    @Override
    protected DbConnectionState getConnectionState() {
        return requireNonNull(store);
    }

    @SuppressWarnings("unchecked") // The handler takes any operation, and the driver creates it by its class alone.
    private <T extends org.ldbcouncil.finbench.driver.Operation<Object>> void register(Class<?> operation)
            throws DbException {
        registerOperationHandler((Class<T>) operation, (Class<Handler<T>>) (Class<?>) Handler.class);
    }
}
