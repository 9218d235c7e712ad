package io.tidegraph.kv.internal.totals;

import io.tidegraph.ConstraintException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Adds numbers exactly, in a {@code long} for as long as their scale is the same and the sum fits. */
public final class ExactSum {
    private BigDecimal settled = BigDecimal.ZERO;
    private long unscaled;
    private int scale;
    private @Nullable FloatSum floats;

    public void add(long moreUnscaled, int moreScale) {
        long sum = unscaled + moreUnscaled;
        boolean overflows = ((unscaled ^ sum) & (moreUnscaled ^ sum)) < 0;
        if (moreScale != scale || overflows) {
            settled = settled.add(BigDecimal.valueOf(unscaled, scale));
            scale = moreScale;
            sum = moreUnscaled;
        }
        unscaled = sum;
    }

    public void add(Number number) {
        if (number instanceof BigDecimal decimal) {
            settled = settled.add(decimal);
        } else if (number instanceof Long whole) {
            add(whole, 0);
        } else {
            add(number.doubleValue());
        }
    }

    public void add(double real) {
        if (!Double.isFinite(real)) {
            throw new ConstraintException("There is no exact sum of values that include " + real);
        }
        if (floats == null) {
            floats = new FloatSum();
        }
        floats.add(real);
    }

    public BigDecimal total() {
        BigDecimal decimals = settled.add(BigDecimal.valueOf(unscaled, scale));
        return floats == null ? decimals : decimals.add(floats.total());
    }
}
