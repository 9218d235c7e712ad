package io.tidegraph.bench.internal.drive;

import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * The highest rate that passed.
 *
 * @param best empty if none did
 * @param settled false if the stream ran out before a rate close above the best had failed
 */
public record MaxSearch(Optional<RunReport> best, boolean settled) {
    private static final double PRECISION = 1.1;
    private static final double MAX_STRIDE = 4;
    private static final double MIN_RATE = 1;

    /**
     * Raises the rate until it fails, goes on from what the failed run sustained, and ends when a rate that passed and
     * one that failed are a tenth apart. Plain bisection would use up a small dataset's stream before that.
     *
     * @param trial runs at a rate, or gives nothing if the rest of the stream is too short for that
     */
    static MaxSearch from(double firstRate, DoubleFunction<Optional<RunReport>> trial) {
        Optional<RunReport> best = Optional.empty();
        double passing = 0;
        double failing = Double.POSITIVE_INFINITY;
        double stride = MAX_STRIDE;
        boolean cold = true;
        for (double rate = firstRate; failing > PRECISION * passing && failing > MIN_RATE; ) {
            Optional<RunReport> report = trial.apply(rate);
            if (report.isEmpty()) {
                return new MaxSearch(best, false);
            } else if (report.get().passed()) {
                best = report;
                passing = rate;
                rate = Math.min(stride * passing, Math.sqrt(passing * failing));
                stride = Math.min(MAX_STRIDE, stride * stride);
            } else {
                // The first run meets cold code and a cold cache, so its failure sets no ceiling.
                failing = cold ? failing : rate;
                double guess = Math.max(report.get().sustainedRate(), rate / MAX_STRIDE);
                rate = Math.max(PRECISION * passing, Math.min(guess, rate / PRECISION));
                stride = cold ? MAX_STRIDE : PRECISION;
            }
            cold = false;
        }
        return new MaxSearch(best, true);
    }
}
