package io.tidegraph.bulkload.internal.job;

import io.tidegraph.bulkload.internal.message.InputException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;

/** Runs tasks in parallel and consumes their results in order, so that the number of threads changes nothing. */
public final class InOrder<R> {
    private final Executor executor;
    private final int maxPending;
    private final Consumer<R> sink;
    private final Deque<Future<R>> pending = new ArrayDeque<>();

    public InOrder(Executor executor, int maxPending, Consumer<R> sink) {
        this.executor = executor;
        this.maxPending = maxPending;
        this.sink = sink;
    }

    public void submit(Callable<R> work) {
        FutureTask<R> task = new FutureTask<>(work);
        pending.add(task);
        executor.execute(task);
        if (pending.size() >= maxPending) {
            consumeOne();
        }
    }

    /** Waits for all tasks, and consumes their results. */
    public void drain() {
        while (!pending.isEmpty()) {
            consumeOne();
        }
    }

    private void consumeOne() {
        try {
            sink.accept(pending.remove().get());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InputException("The import was interrupted", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            }
            if (e.getCause() instanceof Error failure) {
                throw failure;
            }
            throw new IllegalStateException(e);
        }
    }
}
