package io.tidegraph.bench.internal.acid;

import static java.util.Objects.requireNonNull;

import io.tidegraph.ConflictException;
import io.tidegraph.Direction;
import io.tidegraph.EdgeCursor;
import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.Graph;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Transaction;
import io.tidegraph.ValueType;
import io.tidegraph.VertexSpec;
import io.tidegraph.VertexType;
import io.tidegraph.Window;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The accounts and transfers that the tests work on, and the threads that they race on. */
final class Bank {
    static final int THREADS = 8;

    final Graph graph;
    final VertexType account;
    final EdgeType transfer;
    private final Duration pause;
    private final AtomicInteger commits = new AtomicInteger();
    private final AtomicInteger conflicts = new AtomicInteger();

    Bank(Graph graph, Duration pause) {
        this.graph = graph;
        this.pause = pause;
        account = graph.declare(VertexSpec.named("Account")
                .key("id", ValueType.INTEGER)
                .property("name", ValueType.STRING)
                .property("balance", ValueType.INTEGER)
                .property("history", ValueType.LIST));
        transfer = graph.declare(EdgeSpec.named("transfer")
                .between("Account", "Account")
                .id("id", ValueType.INTEGER)
                .amount("amount", ValueType.INTEGER)
                .property("history", ValueType.LIST));
    }

    /** Opens the accounts 1, 2 and so on, with these balances. */
    void open(long... balances) {
        graph.update(tx -> {
            for (int i = 0; i < balances.length; i++) {
                tx.addVertex(account, Map.of("id", i + 1L, "balance", balances[i], "history", List.of()));
            }
        });
    }

    long find(ReadTransaction tx, long id) {
        return tx.findVertex(account, id);
    }

    long balance(ReadTransaction tx, long id) {
        return (Long) requireNonNull(tx.get(find(tx, id), "balance"));
    }

    void setBalance(Transaction tx, long id, long balance) {
        tx.updateVertex(find(tx, id), Map.of("balance", balance));
    }

    void raise(Transaction tx, long id, long amount) {
        setBalance(tx, id, balance(tx, id) + amount);
    }

    List<?> history(ReadTransaction tx, long id) {
        return tx.get(find(tx, id), "history") instanceof List<?> entries ? entries : List.of();
    }

    void append(Transaction tx, long id, long entry) {
        tx.updateVertex(find(tx, id), appended(history(tx, id), entry));
    }

    static Map<String, Object> appended(List<?> history, long entry) {
        List<Object> longer = new ArrayList<>(history);
        longer.add(entry);
        return Map.of("history", longer);
    }

    long pay(Transaction tx, long transferId, long from, long to, long amount) {
        return tx.addEdge(
                transfer,
                find(tx, from),
                find(tx, to),
                Map.of("id", transferId, "amount", amount, "history", List.of()));
    }

    EdgeCursor transfers(ReadTransaction tx, long id, Direction direction) {
        return tx.edges(find(tx, id), transfer, direction, Window.ALL);
    }

    /** Runs a transaction once, with no retry. Returns false if a conflict aborted it. */
    boolean attempt(Consumer<Transaction> body) {
        try (Transaction tx = graph.beginWrite()) {
            body.accept(tx);
            tx.commit();
            countCommit();
            return true;
        } catch (ConflictException aborted) {
            conflicts.incrementAndGet();
            return false;
        }
    }

    <T> T read(Function<ReadTransaction, T> body) {
        try (ReadTransaction tx = graph.beginRead()) {
            return body.apply(tx);
        }
    }

    void countCommit() {
        commits.incrementAndGet();
    }

    int commits() {
        return commits.get();
    }

    /** A store that aborts everything shows no anomaly, and must not pass for that. */
    void requireCommits() {
        Anomaly.unless(commits() > 0, "every writer was aborted");
    }

    String summary() {
        return commits + " committed, " + conflicts + " aborted by a conflict";
    }

    void pause() {
        pause(1);
    }

    /** Waits for a fraction of the pause. */
    void pause(int divisor) {
        sleep(pause.toNanos() / divisor);
    }

    /** Waits for up to two milliseconds, so that others get in between two steps. */
    static void stumble() {
        sleep(ThreadLocalRandom.current().nextLong(TimeUnit.MILLISECONDS.toNanos(2)));
    }

    /** Runs the tasks numbered from 0 on the suite's threads, and throws the first failure. */
    static void race(int tasks, IntConsumer task) {
        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        try {
            CompletableFuture.allOf(IntStream.range(0, tasks)
                            .mapToObj(number -> CompletableFuture.runAsync(() -> task.accept(number), threads))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        } finally {
            threads.shutdown();
        }
    }

    private static void sleep(long nanos) {
        long until = System.nanoTime() + nanos;
        for (long left = nanos; left > 0; left = until - System.nanoTime()) {
            LockSupport.parkNanos(left);
        }
    }
}
