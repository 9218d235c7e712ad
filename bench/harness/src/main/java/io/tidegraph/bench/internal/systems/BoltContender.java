package io.tidegraph.bench.internal.systems;

import static java.util.Objects.requireNonNull;

import io.tidegraph.bench.internal.finbench.Via;
import io.tidegraph.bench.internal.worker.Statement;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A server that is read over Bolt, by Neo4j's Java driver in a process of its own.
 *
 * @param owner the system whose store it serves, or null if somebody else runs it
 */
record BoltContender(
        String name, Neo4jContender driver, @Nullable Contender owner, BiFunction<Entrant, Path, BoltServer> launch)
        implements Contender {

    @Override
    public String version() {
        return owner == null ? "unknown" : owner.version();
    }

    @Override
    public String durability() {
        return "only read";
    }

    @Override
    public List<Via> vias() {
        return List.of(Via.LANGUAGE);
    }

    @Override
    public boolean runs(Statement statement, Via via) {
        return !statement.writes();
    }

    @Override
    public boolean isOnDisk() {
        return false;
    }

    @Override
    public boolean isRemote() {
        return true;
    }

    @Override
    public boolean hasStore() {
        return owner != null;
    }

    @Override
    public Contender storeOwner() {
        return owner == null ? this : owner;
    }

    @Override
    public void obtain() {
        driver.obtain();
    }

    @Override
    public Processes.Finished load(Path store) {
        return requireNonNull(owner).load(store);
    }

    @Override
    public WorkerProcess start(Entrant entrant, Path store) {
        BoltServer server = launch.apply(entrant, store);
        try {
            return driver.startClient(entrant, server).thenClosing(server.stop());
        } catch (RuntimeException failure) {
            server.stop().run();
            throw failure;
        }
    }
}
