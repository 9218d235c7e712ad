package io.tidegraph.bench.internal.drive;

import java.time.Duration;

/**
 * How hard and how long a run is.
 *
 * @param rate the mean updates per second outside bursts, which sets how far the stream's times are compressed
 */
public record Pace(double rate, int threads, Duration warmUp, Duration duration, Bursts bursts) {
    public Pace {
        if (!(rate >= 0.01 && rate <= 1e8) || threads < 1 || threads > 10_000 || duration.isZero()) {
            throw new IllegalArgumentException(
                    "A run needs a rate from 0.01 to 10^8, from 1 to 10000 threads, and a duration above 0");
        }
    }

    /** In the last {@code length} of each period, the schedule runs {@code factor} times as fast. */
    public record Bursts(Duration every, Duration length, double factor) {
        public static final Bursts NONE = new Bursts(Duration.ofHours(1), Duration.ZERO, 1);

        public Bursts {
            if (every.isZero() || length.compareTo(every) > 0 || !(factor >= 1 && factor <= 1000)) {
                throw new IllegalArgumentException(
                        "A burst must be no longer than the time between two, and have a factor from 1 to 1000");
            }
        }

        /** When something is due that a steady run would have due at {@code steadyNanos}. */
        long dueNanos(double steadyNanos) {
            double period = calmNanos() + (double) length.toNanos() * factor;
            double within = steadyNanos % period;
            double sped = within <= calmNanos() ? within : calmNanos() + (within - calmNanos()) / factor;
            return Math.round(Math.rint((steadyNanos - within) / period) * (double) every.toNanos() + sped);
        }

        /** The inverse of {@link #dueNanos}. */
        double steadyNanos(long nanos) {
            long periods = nanos / every.toNanos();
            double bursting = (double) (periods * length.toNanos())
                    + Math.max(0, (double) (nanos % every.toNanos()) - calmNanos());
            return (double) nanos + bursting * (factor - 1);
        }

        private double calmNanos() {
            return (double) every.minus(length).toNanos();
        }
    }

    Pace at(double otherRate) {
        return new Pace(otherRate, threads, warmUp, duration, bursts);
    }

    long totalNanos() {
        return warmUp.plus(duration).toNanos();
    }

    /** How many updates a whole run takes. */
    long updates() {
        return (long) Math.ceil(rate * bursts.steadyNanos(totalNanos()) / 1e9);
    }
}
