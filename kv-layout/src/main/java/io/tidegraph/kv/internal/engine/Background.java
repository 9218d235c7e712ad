package io.tidegraph.kv.internal.engine;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Runs one long task at a time beside the thread that owns this object. An interrupt ends none of its waits. */
public final class Background {
    private CompletableFuture<?> running = CompletableFuture.completedFuture(true);

    /** Starts a task once the one before has ended, or throws what that one threw. */
    public void start(Runnable task) {
        await();
        running = CompletableFuture.runAsync(task, work -> {
            Thread thread = new Thread(work, "tidegraph-background");
            thread.setDaemon(true);
            thread.start();
        });
    }

    public boolean isBusy() {
        return !running.isDone();
    }

    /** Waits for the task, and throws what it threw. */
    public void await() {
        try {
            running.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }

    /** Waits for the task, for an owner that is about to discard its work. */
    public void abandon() {
        running.handle((result, failure) -> true).join();
    }
}
