package io.tidegraph.txn.internal;

import io.tidegraph.ConstraintException;
import java.math.BigDecimal;

/** Adds numbers exactly, in a {@code long} for as long as their scale is the same and the sum fits. */
final class ExactSum {
    private BigDecimal settled = BigDecimal.ZERO;
    private long unscaled;
    private int scale;

    void add(long moreUnscaled, int moreScale) {
        long sum = unscaled + moreUnscaled;
        boolean overflows = ((unscaled ^ sum) & (moreUnscaled ^ sum)) < 0;
        if (moreScale != scale || overflows) {
            settled = total();
            scale = moreScale;
            sum = moreUnscaled;
        }
        unscaled = sum;
    }

    void add(Number number) {
        if (number instanceof BigDecimal decimal) {
            settled = settled.add(decimal);
        } else if (number instanceof Long whole) {
            add(whole, 0);
        } else if (Double.isFinite(number.doubleValue())) {
            settled = settled.add(new BigDecimal(number.doubleValue()));
        } else {
            throw new ConstraintException("There is no exact sum of values that include " + number);
        }
    }

    BigDecimal total() {
        return settled.add(BigDecimal.valueOf(unscaled, scale));
    }
}
