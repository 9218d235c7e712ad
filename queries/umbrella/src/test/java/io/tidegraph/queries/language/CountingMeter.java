package io.tidegraph.queries.language;

import io.tidegraph.BudgetExceededException;
import io.tidegraph.Meter;
import io.tidegraph.ReadTransaction;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;

/** Counts the language's steps and memory, and cancels after a number of steps. */
final class CountingMeter implements Meter {
    long steps;
    long bytes;
    private final long maxSteps;

    CountingMeter(long maxSteps) {
        this.maxSteps = maxSteps;
    }

    /** The transaction, with this for its meter. */
    ReadTransaction on(ReadTransaction tx) {
        return (ReadTransaction) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {ReadTransaction.class}, (proxy, method, arguments) -> {
                    try {
                        return method.getName().equals("meter") ? this : method.invoke(tx, arguments);
                    } catch (InvocationTargetException failure) {
                        throw failure.getCause();
                    }
                });
    }

    @Override
    public void cancel() {
        steps = maxSteps;
    }

    @Override
    public void tick() {
        steps++;
        check();
    }

    @Override
    public void check() {
        if (steps >= maxSteps) {
            throw new BudgetExceededException(BudgetExceededException.Reason.CANCELLED, "cancelled");
        }
    }

    @Override
    public void reserve(long more) {
        bytes += more;
    }

    @Override
    public void release(long fewer) {
        bytes -= fewer;
    }

    @Override
    public long edgesRead() {
        return 0;
    }
}
