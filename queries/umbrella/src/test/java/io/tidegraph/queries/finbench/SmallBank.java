package io.tidegraph.queries.finbench;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Graph;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Transaction;
import io.tidegraph.Window;
import io.tidegraph.queries.Truncation;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A FinBench graph for tests to fill. Accounts 1 to 9, persons 1 to 9 and company 1 exist; person 1 owns account 1. */
abstract class SmallBank {
    static final Window ALWAYS = FinBench.window(Long.MIN_VALUE, Long.MAX_VALUE);
    static final Truncation UNCUT = new Truncation(500, Truncation.Order.TIMESTAMP_DESCENDING);

    @TempDir
    Path directory;

    Graph graph;
    FinBench ops;

    @BeforeEach
    void open() {
        graph = Graph.open(directory);
        ops = FinBench.declare(graph);
        graph.update(tx -> {
            ops.tw2(tx, new Details.Company(1, null, null, null, null, null, null, null, null));
            for (long id = 1; id <= 9; id++) {
                ops.tw1(tx, new Details.Person(id, false, null, null, null, null, null, null));
                if (id < 9) {
                    ops.tw4(tx, id, Instant.ofEpochMilli(id), account(id, "trust account"));
                }
            }
            ops.tw5(tx, 1, Instant.ofEpochMilli(9), account(9, "debit card"));
        });
    }

    @AfterEach
    void close() {
        graph.close();
    }

    static Details.Account account(long id, String type) {
        return new Details.Account(id, false, type, null, null, null, null, null, null, null);
    }

    static Details.Link link(long from, long to, long millis) {
        return new Details.Link(from, to, Instant.ofEpochMilli(millis), null);
    }

    static Details.Transfer of(double amount) {
        return new Details.Transfer(amount, null, null, null);
    }

    void commit(Function<Transaction, Outcome> write) {
        assertThat(graph.write(write)).isEqualTo(Outcome.COMMITTED);
    }

    void transfer(long from, long to, long millis, double amount) {
        commit(tx -> ops.tw12(tx, link(from, to, millis), of(amount)));
    }

    void withdraw(long from, long to, long millis, double amount) {
        commit(tx -> ops.tw13(tx, link(from, to, millis), amount, null, null));
    }

    void loan(long id, long person, double amount) {
        commit(tx ->
                ops.tw6(tx, person, Instant.EPOCH, new Details.Loan(id, amount, amount / 2, null, null, null, null)));
    }

    void deposit(long loan, long account, long millis, double amount) {
        commit(tx -> ops.tw15(tx, link(loan, account, millis), amount));
    }

    void guarantee(long from, long to) {
        commit(tx -> ops.tw10(tx, link(from, to, 1), null));
    }

    <T> void expect(Function<ReadTransaction, T> read, T expected) {
        assertThat(graph.read(read)).isEqualTo(expected);
    }
}
