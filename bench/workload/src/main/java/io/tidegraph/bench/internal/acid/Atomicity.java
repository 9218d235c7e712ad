package io.tidegraph.bench.internal.acid;

import io.tidegraph.Direction;
import io.tidegraph.IdCursor;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Transaction;
import java.util.List;
import java.util.Map;

/** A transaction takes effect whole or not at all. */
final class Atomicity {
    private static final int TRANSACTIONS = 50;

    private Atomicity() {}

    static void commits(Bank bank) {
        setUp(bank);
        for (int i = 0; i < TRANSACTIONS; i++) {
            long id = 3L + i;
            bank.attempt(tx -> {
                tx.addVertex(bank.account, Map.of("id", id));
                bank.pay(tx, id, 1, id, 200);
                bank.append(tx, 1, 200);
            });
        }
        verify(bank, TRANSACTIONS, TRANSACTIONS);
    }

    static void rollbacks(Bank bank) {
        setUp(bank);
        for (int i = 0; i < TRANSACTIONS; i++) {
            long id = i % 2 == 0 ? 2 : 3L + i;
            try (Transaction tx = bank.graph.beginWrite()) {
                bank.append(tx, 1, 200);
                if (bank.find(tx, id) == ReadTransaction.NONE) {
                    tx.addVertex(bank.account, Map.of("id", id));
                    tx.commit();
                    bank.countCommit();
                }
            }
        }
        verify(bank, TRANSACTIONS / 2, 0);
    }

    private static void setUp(Bank bank) {
        bank.graph.update(tx -> {
            tx.addVertex(bank.account, Map.of("id", 1L, "name", "first", "history", List.of(100L)));
            tx.addVertex(bank.account, Map.of("id", 2L, "name", "second", "history", List.of(50L, 150L)));
        });
    }

    private static void verify(Bank bank, int commits, int transfers) {
        Anomaly.unlessEqual(bank.commits(), commits, "commits");
        try (ReadTransaction tx = bank.graph.beginRead()) {
            long accounts = 0;
            long names = 0;
            long entries = 0;
            for (IdCursor ids = tx.scan(bank.account); ids.next(); accounts++) {
                names += tx.get(ids.id(), "name") == null ? 0 : 1;
                entries += bank.history(tx, tx.longKey(ids.id())).size();
            }
            Anomaly.unlessEqual(accounts, 2L + commits, "accounts");
            Anomaly.unlessEqual(names, 2, "names");
            Anomaly.unlessEqual(entries, 3L + commits, "history entries");
            Anomaly.unlessEqual(bank.transfers(tx, 1, Direction.OUT).countRemaining(), transfers, "transfers");
        }
    }
}
