package io.tidegraph.bench.internal.worker;

import java.util.List;

/** A call that is ready to run, any number of times and on any thread. */
@FunctionalInterface
public interface Task {
    /** Runs in a transaction of its own, which for a write is durable on return, and gives every row in memory. */
    List<?> run();
}
