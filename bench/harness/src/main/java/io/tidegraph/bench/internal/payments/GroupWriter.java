package io.tidegraph.bench.internal.payments;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** One thread that commits all waiting payments together, for a peer that has no pipeline of its own. */
public final class GroupWriter implements Ledger.Feed {
    private static final int MAX_GROUP = 4096;

    private final BlockingQueue<Waiting> queue = new ArrayBlockingQueue<>(2 * MAX_GROUP);
    private final Function<List<Payment>, long[]> commit;
    private final Thread thread = new Thread(this::write, "group-writer");
    private volatile CompletableFuture<Long> last = CompletableFuture.completedFuture(0L);

    private record Waiting(Payment payment, CompletableFuture<Long> sum) {}

    /** {@code commit} pays a group in one durable transaction, and gives each payment's sum. */
    public GroupWriter(Function<List<Payment>, long[]> commit) {
        this.commit = commit;
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public CompletableFuture<Long> submit(Payment payment) {
        CompletableFuture<Long> sum = new CompletableFuture<>();
        try {
            queue.put(new Waiting(payment, sum));
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interrupted);
        }
        last = sum;
        return sum;
    }

    @Override
    public void close() {
        try {
            last.join();
        } finally {
            thread.interrupt();
        }
    }

    private void write() {
        try {
            while (true) {
                List<Waiting> group = new ArrayList<>();
                group.add(queue.take());
                queue.drainTo(group, MAX_GROUP - 1);
                write(group);
            }
        } catch (InterruptedException closed) {
            // Nothing waits any more.
        }
    }

    private void write(List<Waiting> group) {
        try {
            long[] sums = commit.apply(group.stream().map(Waiting::payment).toList());
            for (int i = 0; i < sums.length; i++) {
                group.get(i).sum().complete(sums[i]);
            }
        } catch (RuntimeException | OutOfMemoryError failure) {
            group.forEach(waiting -> waiting.sum().completeExceptionally(failure));
        }
    }
}
