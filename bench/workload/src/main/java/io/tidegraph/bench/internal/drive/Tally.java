package io.tidegraph.bench.internal.drive;

import static java.util.Objects.requireNonNull;

import io.tidegraph.bench.internal.finbench.Answer;
import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.queries.finbench.Outcome;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SynchronizedHistogram;

/** The latencies and outcomes of a run, from any number of threads. */
final class Tally {
    private static final long ON_TIME_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final int DIGITS = 3;

    private final Map<Operation, Histogram> nanos = new EnumMap<>(Operation.class);
    private final Map<Outcome, Long> outcomes = new EnumMap<>(Outcome.class);
    private final LongAdder scheduled = new LongAdder();
    private final LongAdder onTime = new LongAdder();

    Tally() {
        for (Operation operation : Operation.values()) {
            nanos.put(operation, new SynchronizedHistogram(DIGITS));
        }
    }

    void record(Operation operation, Answer answer, long latencyNanos) {
        requireNonNull(nanos.get(operation)).recordValue(Math.max(0, latencyNanos));
        // A simple read is due when the one before ends, so it is never late, and would only dilute the share.
        if (operation.isComplexRead() || !operation.isRead()) {
            scheduled.increment();
            onTime.add(latencyNanos <= ON_TIME_NANOS ? 1 : 0);
        }
        Outcome outcome = answer.outcome();
        if (outcome != null) {
            synchronized (outcomes) {
                outcomes.merge(outcome, 1L, Long::sum);
            }
        }
    }

    double shareOnTime() {
        return (double) onTime.sum() / (double) Math.max(1, scheduled.sum());
    }

    Map<Outcome, Long> outcomes() {
        return outcomes;
    }

    List<RunReport.Latency> latencies() {
        List<RunReport.Latency> latencies = new ArrayList<>();
        nanos.forEach((operation, histogram) -> {
            if (histogram.getTotalCount() > 0) {
                latencies.add(new RunReport.Latency(
                        operation,
                        histogram.getTotalCount(),
                        Math.round(histogram.getMean()),
                        histogram.getValueAtPercentile(50),
                        histogram.getValueAtPercentile(95),
                        histogram.getValueAtPercentile(99),
                        histogram.getMaxValue()));
            }
        });
        return latencies;
    }
}
