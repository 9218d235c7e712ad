package io.tidegraph.bench.internal.payments;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;

/** Sends a ledger the payments that follow the imported ones, without a gap, and counts what it acknowledges. */
final class Traffic {
    private final AtomicLong next;
    private final AtomicLong acknowledged;
    private final AtomicLong checkedCents = new AtomicLong();
    private Teller teller;
    private Series series;

    Traffic(Teller teller, Population population) {
        this.teller = teller;
        series = Series.of(population);
        next = new AtomicLong(population.payments());
        acknowledged = new AtomicLong(population.payments());
    }

    /** Changes how the next payments are made. None may be under way. */
    void turnTo(Teller other, Payees payees) {
        teller = other;
        series = series.then(next.get(), payees);
    }

    Series series() {
        return series;
    }

    /** With the imported ones. */
    long acknowledged() {
        return acknowledged.get();
    }

    /** The total of the sums that the checks gave. */
    long checkedCents() {
        return checkedCents.get();
    }

    /** Streams until the time is up or {@code limit} more are sent. The time includes the wait for the last. */
    @SuppressWarnings("FutureReturnValueIgnored") // Each callback reports to the one future that is joined.
    Timed stream(Duration length, long limit) {
        Histogram latencies = new ConcurrentHistogram(Timed.DIGITS);
        AtomicLong unanswered = new AtomicLong(1);
        CompletableFuture<Boolean> answered = new CompletableFuture<>();
        Runnable answer = () -> {
            if (unanswered.decrementAndGet() == 0) {
                answered.complete(true);
            }
        };
        long nanos = length.toNanos();
        long started = System.nanoTime();
        try (Ledger.Feed feed = teller.feed()) {
            for (long sent = 0; sent < limit && !answered.isDone(); sent++) {
                Payment payment = series.payment(next.getAndIncrement());
                long submitted = System.nanoTime();
                unanswered.incrementAndGet();
                feed.submit(payment).whenComplete((sum, failure) -> {
                    if (failure != null || sum == Ledger.ALREADY_PAID) {
                        answered.completeExceptionally(failure != null ? failure : refused(payment));
                    } else {
                        latencies.recordValue(System.nanoTime() - submitted);
                        count(sum);
                        answer.run();
                    }
                });
                if (submitted - started >= nanos) {
                    break;
                }
            }
        }
        answer.run();
        answered.join();
        return new Timed(System.nanoTime() - started, latencies);
    }

    /** Each client sends its next payment when the last has returned. */
    Timed fromClients(int clients, Duration length) throws InterruptedException, ExecutionException {
        Callable<Timed> client = () -> Timed.repeat(length, call -> {
            Payment payment = series.payment(next.getAndIncrement());
            long sum = clients == 1 ? teller.payAlone(payment) : teller.pay(payment);
            if (sum == Ledger.ALREADY_PAID) {
                throw refused(payment);
            }
            count(sum);
        });
        ExecutorService threads = Executors.newFixedThreadPool(clients);
        try {
            long started = System.nanoTime();
            List<Future<Timed>> shares = threads.invokeAll(Collections.nCopies(clients, client));
            Timed all = new Timed(System.nanoTime() - started, new Histogram(Timed.DIGITS));
            for (Future<Timed> share : shares) {
                all.latencies().add(share.get().latencies());
            }
            return all;
        } finally {
            threads.shutdown();
        }
    }

    private void count(long sum) {
        checkedCents.addAndGet(sum);
        acknowledged.incrementAndGet();
    }

    private static IllegalStateException refused(Payment payment) {
        return new IllegalStateException("The new payment " + payment.id() + " was taken for one already paid");
    }
}
