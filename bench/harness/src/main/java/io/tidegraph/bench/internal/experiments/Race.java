package io.tidegraph.bench.internal.experiments;

import io.tidegraph.bench.internal.finbench.WorkloadException;
import io.tidegraph.bench.internal.results.Experiment;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Times two ways in alternating turns within one process. */
final class Race {
    private static final int ROUNDS = 25;
    private static final Duration TURN = Duration.ofMillis(40);

    private Race() {}

    /** One pass of one way: how many calls it made, how many edges they read, and what they found. */
    record Pass(int calls, long edges, Object answer) {}

    static Experiment run(
            Experiment.Kind kind, String subject, Duration warmUp, Supplier<Pass> ours, Supplier<Pass> baseline) {
        Pass first = ours.get();
        Pass other = baseline.get();
        if (!first.answer().equals(other.answer())) {
            throw new WorkloadException("The two ways give different answers for " + subject);
        }
        List<Double> micros = new ArrayList<>();
        List<Double> baselineMicros = new ArrayList<>();
        for (long warm = System.nanoTime() + warmUp.toNanos(); System.nanoTime() < warm; ) {
            turn(ours);
            turn(baseline);
        }
        for (int round = 0; round < ROUNDS; round++) {
            micros.add(turn(ours));
            baselineMicros.add(turn(baseline));
        }
        return Experiment.of(
                kind,
                subject,
                micros,
                baselineMicros,
                (double) first.edges() / first.calls(),
                (double) other.edges() / other.calls());
    }

    private static double turn(Supplier<Pass> way) {
        long started = System.nanoTime();
        long calls = 0;
        do {
            calls += way.get().calls();
        } while (System.nanoTime() - started < TURN.toNanos());
        return (double) (System.nanoTime() - started) / 1e3 / (double) calls;
    }
}
