package io.tidegraph.bench.internal.systems;

import io.tidegraph.bench.internal.finbench.Via;
import io.tidegraph.bench.internal.worker.Opening;
import io.tidegraph.bench.internal.worker.Statement;
import io.tidegraph.bench.internal.worker.Worker;
import io.tidegraph.bench.internal.workloads.PaymentFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** SQLite through JDBC, which takes part only as a payment service. */
final class SqliteContender implements Contender {
    private static final String ADAPTERS = "io.tidegraph.bench.internal.sqlite.";

    private final Site site;
    private final Peer peer;

    SqliteContender(Site site) {
        this.site = site;
        this.peer = new Peer("sqlite", site);
    }

    @Override
    public String name() {
        return "sqlite";
    }

    @Override
    public String version() {
        return Peer.versionOf(name());
    }

    @Override
    public String durability() {
        return "its log is synced before a commit returns";
    }

    @Override
    public List<Via> vias() {
        return List.of(Via.LANGUAGE);
    }

    @Override
    public boolean runs(Statement statement, Via via) {
        return false;
    }

    @Override
    public void obtain() {
        peer.classPath();
    }

    @Override
    public Processes.Finished load(Path store) {
        Path mapping = site.dataset().source();
        List<String> arguments = List.of(
                store.toString(),
                mapping.resolveSibling(PaymentFiles.ACCOUNTS).toString(),
                mapping.resolveSibling(PaymentFiles.PAYMENTS).toString());
        return Processes.run(
                "Its import",
                Site.java(site.heapBytes(), List.of(), peer.classPath(), ADAPTERS + "SqliteImport", arguments),
                site);
    }

    @Override
    public WorkerProcess start(Entrant entrant, Path store) {
        ProcessBuilder worker =
                Site.java(entrant.heapBytes(), List.of(), peer.classPath(), Worker.class.getName(), List.of());
        return new WorkerProcess(
                site, worker, new Opening(ADAPTERS + "SqliteLedger", store.toString(), false, Map.of()));
    }
}
