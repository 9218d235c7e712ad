package io.tidegraph.bench.internal.acid;

import io.tidegraph.Graph;
import io.tidegraph.GraphOptions;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Transaction;
import io.tidegraph.txn.internal.StoreGraph;
import io.tidegraph.txn.internal.support.Tuning;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;

/** Tidegraph with one protection removed. */
enum Flaw {
    /** Commits are not validated. */
    NO_VALIDATION,
    /** Each write commits at once, so others see it and nothing rolls back. */
    NO_WRITE_BUFFER,
    /** As that, but under a lock from each read to the next write, so that no lost update hides the order. */
    SHORT_LOCKS,
    /** A commit loses the transaction's new edges. */
    PARTIAL_COMMIT,
    /** Each read sees the latest commit. */
    NO_SNAPSHOT,
    /** Some reads are served from an old snapshot, like a cache that is never invalidated. */
    STALE_READS,
    /** A commit is acknowledged before it is written. */
    EARLY_ACKNOWLEDGEMENT;

    private static final Set<String> WRITES = Set.of("addVertex", "updateVertex", "addEdge", "updateEdge");

    public static void main(String[] arguments) throws IOException {
        Payer.run(valueOf(arguments[0]).open(Path.of(arguments[1]), true), Long.parseLong(arguments[2]));
    }

    Subject subject() {
        return new Subject(folder -> open(folder, false), List.of(Flaw.class.getName(), name()));
    }

    private Graph open(Path folder, boolean toBeKilled) {
        Graph graph = StoreGraph.open(
                folder,
                GraphOptions.defaults(),
                this == NO_VALIDATION ? Tuning.DEFAULT.withoutValidation() : Tuning.DEFAULT);
        AtomicReference<ReadTransaction> oldest = new AtomicReference<>();
        ExecutorService writeBehind = Executors.newSingleThreadExecutor();
        ReentrantLock lock = new ReentrantLock();
        return proxy(Graph.class, (method, arguments) -> {
            String call = method.getName();
            if (this == NO_WRITE_BUFFER && call.equals("beginWrite")) {
                return unisolated(graph, null);
            } else if (this == SHORT_LOCKS && call.equals("beginWrite")) {
                return lockingEachWrite(unisolated(graph, null), lock);
            } else if (this == PARTIAL_COMMIT && call.equals("beginWrite")) {
                Transaction tx = graph.beginWrite();
                return proxy(Transaction.class, (m, a) -> m.getName().equals("addEdge") ? 0L : invoke(tx, m, a));
            } else if (this == NO_SNAPSHOT && call.equals("beginRead")) {
                return unisolated(graph, null);
            } else if (this == STALE_READS && call.equals("beginRead")) {
                return unisolated(graph, oldest.updateAndGet(tx -> tx == null ? graph.beginRead() : tx));
            } else if (this == EARLY_ACKNOWLEDGEMENT && toBeKilled && call.equals("update")) {
                writeBehind.execute(() -> invoke(graph, method, arguments));
                Bank.stumble();
                return 0L;
            }
            return invoke(graph, method, arguments);
        });
    }

    /** Runs each call in a transaction of its own, and every third read of a property on {@code stale}. */
    private static Transaction unisolated(Graph graph, ReadTransaction stale) {
        List<ReadTransaction> snapshots = new ArrayList<>();
        AtomicInteger gets = new AtomicInteger();
        return proxy(Transaction.class, (method, arguments) -> {
            String call = method.getName();
            if (call.equals("commit") || call.equals("close")) {
                snapshots.forEach(ReadTransaction::close);
                return 0L;
            } else if (WRITES.contains(call)) {
                return graph.write(tx -> invoke(tx, method, arguments));
            } else if (stale != null && call.equals("get") && gets.incrementAndGet() % 3 == 0) {
                synchronized (stale) {
                    return invoke(stale, method, arguments);
                }
            }
            snapshots.add(graph.beginRead());
            return invoke(snapshots.get(snapshots.size() - 1), method, arguments);
        });
    }

    private static Transaction lockingEachWrite(Transaction tx, ReentrantLock lock) {
        return proxy(Transaction.class, (method, arguments) -> {
            if (!lock.isHeldByCurrentThread()) {
                lock.lock();
            }
            long started = System.nanoTime();
            Object result = invoke(tx, method, arguments);
            if (WRITES.contains(method.getName()) || method.getName().equals("close")) {
                lock.unlock();
                // Long enough for others to overtake, however slow the disk is.
                LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(1 + 4 * (System.nanoTime() - started)));
            }
            return result;
        });
    }

    private static <T> T proxy(Class<T> type, BiFunction<Method, Object[], Object> handler) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (self, method, values) -> handler.apply(method, values)));
    }

    private static Object invoke(Object target, Method method, Object[] arguments) {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException failure) {
            throw (RuntimeException) failure.getCause();
        } catch (IllegalAccessException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
