package io.tidegraph.bench.internal.results;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Arithmetic on measured figures. */
public final class Figures {
    private static final MathContext SHOWN = new MathContext(3);

    private Figures() {}

    public static double median(Collection<Double> values) {
        return quantile(values, 0.5);
    }

    public static double spread(Collection<Double> values) {
        return (quantile(values, 0.75) - quantile(values, 0.25)) / median(values);
    }

    static double geometricMean(Collection<Double> values) {
        return Math.exp(values.stream().mapToDouble(Math::log).average().orElseThrow());
    }

    /** To three digits, which is more than a measurement holds. */
    static BigDecimal shown(double value) {
        BigDecimal rounded = BigDecimal.valueOf(value).round(SHOWN);
        return rounded.setScale(
                Math.max(0, rounded.scale() + SHOWN.getPrecision() - rounded.precision()), RoundingMode.UNNECESSARY);
    }

    static @Nullable BigDecimal megabytes(long bytes) {
        return bytes == 0 ? null : shown((double) bytes / 1e6);
    }

    private static double quantile(Collection<Double> values, double share) {
        double[] sorted =
                values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        double position = share * (sorted.length - 1);
        double below = sorted[(int) Math.floor(position)];
        return below + (position - Math.floor(position)) * (sorted[(int) Math.ceil(position)] - below);
    }
}
