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
    private static final double MIN_RATE = 1;

    /**
     * Doubles or halves the rate until one passes and one fails, then bisects until they are a tenth apart.
     *
     * @param trial runs at a rate, or gives nothing if the rest of the stream is too short for that
     */
    static MaxSearch from(double firstRate, DoubleFunction<Optional<RunReport>> trial) {
        Optional<RunReport> best = Optional.empty();
        double passing = 0;
        double failing = Double.POSITIVE_INFINITY;
        for (double rate = firstRate; failing > PRECISION * passing && failing > MIN_RATE; ) {
            Optional<RunReport> report = trial.apply(rate);
            if (report.isEmpty()) {
                return new MaxSearch(best, false);
            } else if (report.get().passed()) {
                best = report;
                passing = rate;
            } else {
                failing = rate;
            }
            rate = passing == 0 ? failing / 2 : Math.min(2 * passing, Math.sqrt(passing * failing));
        }
        return new MaxSearch(best, true);
    }
}
