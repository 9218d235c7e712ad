package io.tidegraph.bench.internal.acid;

import io.tidegraph.Graph;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;

/** The process that gets killed: it pays until then, and prints each transfer's id once its commit has returned. */
public final class Payer {
    static final int ACCOUNTS = 20;
    static final String ACKNOWLEDGED = "paid ";

    private Payer() {}

    /** Takes the store's folder and the first transfer's id. */
    public static void main(String[] arguments) throws IOException {
        run(Graph.open(Path.of(arguments[0])), Long.parseLong(arguments[1]));
    }

    /** Pays until the process is killed or its standard input ends, which is when its parent has gone. */
    static void run(Graph graph, long firstId) throws IOException {
        Bank bank = new Bank(graph, Duration.ZERO);
        AtomicLong ids = new AtomicLong(firstId);
        for (int i = 0; i < Bank.THREADS; i++) {
            Thread thread = new Thread(() -> {
                while (true) {
                    long id = ids.getAndIncrement();
                    pay(bank, id);
                    System.out.println(ACKNOWLEDGED + id);
                }
            });
            thread.setUncaughtExceptionHandler((unused, failure) -> {
                System.out.println(failure);
                Runtime.getRuntime().halt(1);
            });
            thread.start();
        }
        System.in.transferTo(OutputStream.nullOutputStream());
        Runtime.getRuntime().halt(1);
    }

    /** Adds a transfer, and keeps both balances in step with it. */
    static void pay(Bank bank, long id) {
        SplittableRandom random = new SplittableRandom(id);
        long from = random.nextLong(ACCOUNTS) + 1;
        long to = random.nextLong(ACCOUNTS) + 1;
        long amount = random.nextLong(1, 1000);
        bank.graph.update(tx -> {
            bank.raise(tx, from, -amount);
            bank.pay(tx, id, from, to, amount);
            bank.raise(tx, to, amount);
        });
    }
}
