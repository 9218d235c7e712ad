package io.tidegraph.bench.internal.acid;

import io.tidegraph.Direction;
import io.tidegraph.EdgeCursor;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Transaction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** What readers see while writers work. Readers and writers take turns in the queue, so that they do overlap. */
final class ReadIsolation {
    private static final int CYCLE = 4;
    private static final int LOOKS = 12;

    private ReadIsolation() {}

    static void abortedRead(Bank bank) {
        bank.open(99);
        Bank.race(10, number -> {
            if (number % 2 == 0) {
                try (Transaction tx = bank.graph.beginWrite()) {
                    bank.pause();
                    bank.setBalance(tx, 1, 200);
                    bank.pause();
                }
            } else {
                watchFor99(bank, () -> bank.pause(LOOKS / 3));
            }
        });
    }

    static void intermediateRead(Bank bank) {
        bank.open(99);
        Bank.race(40, number -> {
            if (number % 2 == 0) {
                bank.attempt(tx -> {
                    bank.setBalance(tx, 1, 200);
                    Bank.stumble();
                    bank.setBalance(tx, 1, 99);
                });
            } else {
                watchFor99(bank, Bank::stumble);
            }
        });
        bank.requireCommits();
    }

    static void itemReread(Bank bank) {
        bank.open(1);
        rereads(bank, 20, (tx, number) -> bank.raise(tx, 1, 1), tx -> bank.balance(tx, 1));
    }

    static void predicateReread(Bank bank) {
        bank.open(0, 0);
        rereads(
                bank,
                20,
                (tx, number) -> bank.pay(tx, number, 1, 2, 1),
                tx -> bank.transfers(tx, 2, Direction.IN).countRemaining());
    }

    static void fracturedRead(Bank bank) {
        openCycle(bank);
        rereads(bank, 100, (tx, number) -> raiseCycle(bank, tx), tx -> readCycle(bank, tx));
    }

    static void vanishingTransaction(Bank bank) {
        openCycle(bank);
        Bank.race(51, number -> {
            if (number == 0) {
                for (int i = 0; i < 100; i++) {
                    bank.attempt(tx -> raiseCycle(bank, tx));
                    bank.pause(16);
                }
                return;
            }
            List<List<Long>> reads = twice(bank, tx -> readCycle(bank, tx));
            Anomaly.unless(
                    Collections.max(reads.get(0)) <= Collections.min(reads.get(1)),
                    "a reader saw " + reads.get(0) + " and then " + reads.get(1));
        });
        bank.requireCommits();
    }

    private static void watchFor99(Bank bank, Runnable betweenLooks) {
        for (int i = 0; i < LOOKS; i++) {
            long seen = bank.read(tx -> bank.balance(tx, 1));
            Anomaly.unless(seen == 99, "a reader saw the balance " + seen + ", which was never committed");
            betweenLooks.run();
        }
    }

    private static void rereads(
            Bank bank, int pairs, BiConsumer<Transaction, Integer> write, Function<ReadTransaction, Object> read) {
        Bank.race(2 * pairs, number -> {
            if (number % 2 == 1) {
                bank.attempt(tx -> write.accept(tx, number));
            } else {
                List<Object> reads = twice(bank, read);
                Anomaly.unless(
                        reads.get(0).equals(reads.get(1)),
                        "a reader saw " + reads.get(0) + " and then " + reads.get(1));
            }
        });
        bank.requireCommits();
    }

    private static <T> List<T> twice(Bank bank, Function<ReadTransaction, T> read) {
        return bank.read(tx -> {
            T first = read.apply(tx);
            bank.pause();
            return List.of(first, read.apply(tx));
        });
    }

    private static void openCycle(Bank bank) {
        bank.open(new long[CYCLE]);
        bank.graph.update(tx -> {
            for (long id = 1; id <= CYCLE; id++) {
                bank.pay(tx, id, id, id % CYCLE + 1, 0);
            }
        });
    }

    private static void raiseCycle(Bank bank, Transaction tx) {
        for (long id = 1; id <= CYCLE; id++) {
            bank.raise(tx, id, 1);
        }
    }

    private static List<Long> readCycle(Bank bank, ReadTransaction tx) {
        List<Long> balances = new ArrayList<>();
        long id = 1;
        while (balances.size() < CYCLE) {
            balances.add(bank.balance(tx, id));
            EdgeCursor onward = bank.transfers(tx, id, Direction.OUT);
            Anomaly.unless(onward.next(), "the cycle ends at account " + id);
            id = tx.longKey(onward.neighbour());
        }
        return balances;
    }
}
