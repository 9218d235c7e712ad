package io.tidegraph.bench.internal.worker;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** What became of a {@link Job}. */
public sealed interface Reply extends Serializable {
    record Done() implements Reply {}

    record Failed(String reason) implements Reply {}

    /** What a {@link Job.Errand} returned. */
    record Returned(Serializable value) implements Reply {}

    /** For each call, its rows. */
    record Answers(List<List<List<@Nullable Object>>> rows) implements Reply {}

    /**
     * One turn.
     *
     * @param perSecond the calls of all threads together
     * @param latencies in nanoseconds; empty unless each call was timed
     * @param outcomes how many of FinBench's updates had each outcome
     * @param compilingNanos the just-in-time compiler's work during the turn
     * @param peakResidentBytes of the process so far, or 0 where that is not known
     */
    record Timing(
            long calls,
            long nanos,
            double perSecond,
            double meanNanos,
            Histogram latencies,
            Map<String, Long> outcomes,
            long compilingNanos,
            long peakResidentBytes)
            implements Reply {}
}
