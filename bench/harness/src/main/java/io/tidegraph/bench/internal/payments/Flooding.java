package io.tidegraph.bench.internal.payments;

import io.tidegraph.bench.internal.worker.Job;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Streams for a while, and says how many payments the store must hold. The stream goes on until the process is killed. */
public record Flooding(Population population, Duration length) implements Job.Errand<Long> {
    @Override
    public Long run(AutoCloseable system) throws InterruptedException, ExecutionException {
        Traffic traffic = new Traffic((Ledger) system, population);
        CompletableFuture<Timed> endless = CompletableFuture.supplyAsync(
                () -> traffic.stream(Duration.ofNanos(Long.MAX_VALUE), Long.MAX_VALUE),
                task -> new Thread(task).start());
        // Until something is acknowledged, a kill has nothing to lose.
        do {
            try {
                endless.get(length.toNanos(), TimeUnit.NANOSECONDS);
            } catch (TimeoutException stillStreaming) {
                // Only a failure ends the stream.
            }
        } while (traffic.acknowledged() == population.payments());
        return traffic.acknowledged();
    }
}
