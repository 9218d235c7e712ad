package io.tidegraph.txn.internal;

import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Engine;
import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.Pipeline;
import io.tidegraph.PipelineOptions;
import io.tidegraph.TimeAxis;
import io.tidegraph.Transaction;
import io.tidegraph.ValueType;
import io.tidegraph.Window;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.txn.internal.support.Tuning;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;

/** The process that {@link CrashTest} kills. It prints a line for each commit, after the commit is acknowledged. */
final class CrashWorker {
    static final int ACCOUNTS = 40;
    static final long KEPT_FROM = 1_000_000;
    static final String STREAM = "payments";
    static final String DONE = "done";

    private final Bank bank;
    private final EdgeType log;
    private final EdgeType message;
    private final CompletableFuture<Boolean> firstTransfer = new CompletableFuture<>();

    enum Job {
        COMMIT,
        CONSUME,
        BACKUP,
        PURGE,
        DELETE_HUB,
        COMPACT
    }

    CrashWorker(Path store, Engine engine, Format format) {
        bank = Bank.open(store, GraphOptions.defaults().withEngine(engine), Tuning.TINY.withFormat(format));
        log = bank.graph()
                .declare(EdgeSpec.named("log").time("step", TimeAxis.INTEGER).id("ref", ValueType.STRING));
        message = bank.graph().declare(EdgeSpec.named("message").time("offset", TimeAxis.INTEGER));
    }

    public static void main(String[] arguments) {
        Path store = Path.of(arguments[0]);
        Job job = Job.valueOf(arguments[2]);
        String round = arguments[3];
        CrashWorker worker = new CrashWorker(store, Engine.valueOf(arguments[1]), Format.valueOf(arguments[4]));
        if (job == Job.COMPACT) {
            worker.bank.close();
        } else {
            for (int thread = 0; thread < (job == Job.COMMIT ? 4 : 1); thread++) {
                String prefix = round + "-" + thread + "-";
                new Thread(() -> worker.transferForEver(prefix)).start();
            }
        }
        // On a busy machine the kill would otherwise come before the first commit.
        if (job != Job.COMPACT) {
            worker.firstTransfer.join();
        }
        System.out.println("ready");
        for (int i = 0; job != Job.COMMIT; i++) {
            switch (job) {
                case CONSUME -> worker.consume();
                case BACKUP ->
                    worker.bank.graph().backup(store.resolveSibling("backups").resolve(round + "-" + i));
                case PURGE -> worker.addAndPurge(round + "-old-" + i + "-");
                case DELETE_HUB -> worker.addAndDeleteHub();
                default -> Graph.compact(store);
            }
            System.out.println(DONE);
        }
    }

    Bank bank() {
        return bank;
    }

    /** Each transfer writes two balances and two edges, which must all be there or none. */
    private void transferForEver(String prefix) {
        Random random = new Random(prefix.hashCode());
        for (int i = 0; ; i++) {
            String ref = prefix + i;
            String from = "a" + random.nextInt(ACCOUNTS);
            String to = "a" + random.nextInt(ACCOUNTS);
            long step = random.nextInt(1000);
            bank.graph().update(tx -> {
                bank.pay(tx, from, to, step);
                changeBalance(tx, from, -1);
                changeBalance(tx, to, 1);
                tx.addEdge(
                        log,
                        bank.account(tx, from),
                        bank.account(tx, to),
                        Map.of("step", KEPT_FROM + step, "ref", ref));
            });
            System.out.println("transfer " + ref + ";");
            firstTransfer.complete(true);
        }
    }

    /** The broker redelivers from well before the stored position, and nothing but that position prevents doubles. */
    private void consume() {
        try (Pipeline pipeline = bank.graph()
                .pipeline(PipelineOptions.defaults().withStream(STREAM).withMaxGroupSize(3))) {
            long done = pipeline.position().orElse(-1);
            for (long next = Math.max(0, done - 20); next < done + 200; next++) {
                long offset = next;
                if (offset > done) {
                    pipeline.submit(
                                    offset,
                                    tx -> tx.addEdge(
                                            message,
                                            bank.account(tx, "broker"),
                                            bank.account(tx, "a0"),
                                            Map.of("offset", offset)))
                            .thenRun(() -> System.out.println("offset " + offset + ";"));
                }
            }
        }
    }

    private void addAndPurge(String prefix) {
        bank.graph().update(tx -> {
            for (long step = 0; step < 100; step++) {
                long account = bank.account(tx, "a" + step % 3);
                tx.addEdge(log, account, account, Map.of("step", step, "ref", prefix + step));
            }
        });
        bank.graph().purge(log, Window.ofTicks(Long.MIN_VALUE, KEPT_FROM));
    }

    private void addAndDeleteHub() {
        bank.graph().update(tx -> {
            tx.deleteVertex(bank.account(tx, "hub"));
            for (long step = 0; step < 30; step++) {
                tx.addEdge(
                        log,
                        bank.account(tx, "hub"),
                        bank.account(tx, "a" + step),
                        Map.of("step", step, "ref", "h" + step));
            }
        });
    }

    private void changeBalance(Transaction tx, String name, long change) {
        long account = bank.account(tx, name);
        tx.updateVertex(
                account, Map.of("balance", (tx.get(account, "balance") instanceof Long old ? old : 0) + change));
    }
}
