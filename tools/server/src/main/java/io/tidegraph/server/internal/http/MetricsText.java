package io.tidegraph.server.internal.http;

import io.tidegraph.Metrics;
import io.tidegraph.server.internal.session.Backend;
import io.tidegraph.server.internal.session.MemoryPool;
import io.tidegraph.server.internal.support.ServerCounters;
import java.math.BigDecimal;

/**
 * The graph's and the server's figures, in Prometheus's text format. Prometheus's client cannot write the released lines,
 * since it makes every number a float: 12345678 would become {@code 1.2345678E7}.
 */
final class MetricsText {
    private final StringBuilder text = new StringBuilder();

    private MetricsText() {}

    static String of(Backend backend) {
        Metrics graph = backend.graph.metrics();
        ServerCounters server = backend.counters;
        MemoryPool.Figures pool = backend.memory.figures();
        return new MetricsText()
                .counter("commits", "Transactions that committed writes.", graph.commits())
                .counter("commit_groups", "Synced commits of the engine.", graph.commitGroups())
                .counter("conflicts", "Commits refused because what they read had changed.", graph.conflicts())
                .counter("retries", "Bodies run again after a conflict.", graph.retries())
                .counter("cache_hits", "Reads that the cache served.", graph.cacheHits())
                .counter("cache_misses", "Reads that went to the engine.", graph.cacheMisses())
                .gauge("cache_bytes", "The heap that the cache holds.", graph.cacheBytes())
                .gauge("version", "The version of the last commit.", graph.version())
                .gauge(
                        "oldest_snapshot_age_seconds",
                        "How long ago a commit superseded the oldest open snapshot.",
                        BigDecimal.valueOf(graph.oldestSnapshotAge().toMillis(), 3))
                .gauge(
                        "expiry_lag_seconds",
                        "How far the expiry of edges by their time to live is behind.",
                        BigDecimal.valueOf(graph.expiryLag().toMillis(), 3))
                .counter("statements", "Statements that clients sent.", server.statements.sum())
                .counter("failed_requests", "Requests that were answered with an error.", server.failures.sum())
                .counter("failed_logins", "Logins with a wrong name or password.", server.failedLogins.sum())
                .counter("refused_connections", "Connections beyond the limit.", server.refusedConnections.sum())
                .gauge("bolt_connections", "Open connections over Bolt.", server.boltConnections.get())
                .gauge("http_connections", "Open connections over HTTP.", server.httpConnections.get())
                .gauge("open_transactions", "Explicit transactions of clients.", server.openTransactions.get())
                .gauge("memory_pool_bytes", "The memory that all statements share.", pool.capacityBytes())
                .gauge("memory_pool_used_bytes", "The part of the pool that statements hold.", pool.takenBytes())
                .gauge("memory_pool_waiting", "Statements that wait for memory.", pool.waiting())
                .counter("memory_pool_refusals", "Statements refused because others held the pool.", pool.refusals())
                .gauge("arriving_bytes", "Large requests that the pool has yet to count.", backend.intake.takenBytes())
                .text
                .toString();
    }

    private MetricsText counter(String name, String help, long value) {
        return add("tidegraph_" + name + "_total", "counter", help, value);
    }

    private MetricsText gauge(String name, String help, Number value) {
        return add("tidegraph_" + name, "gauge", help, value);
    }

    private MetricsText add(String name, String type, String help, Number value) {
        text.append("# HELP " + name + " " + help + "\n# TYPE " + name + " " + type + "\n" + name + " " + value + "\n");
        return this;
    }
}
