package io.tidegraph.queries.investigate.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Decimal fixed-point arithmetic, since a web of cross-holdings takes millions of products for each company. */
final class Fractions {
    /** A whole company. */
    static final long WHOLE = 1_000_000_000_000_000L;

    /** Where sums stop. Only a loop that holds nearly all of itself, or more, comes to it. */
    static final long ENDLESS = 1000 * WHOLE;

    private static final int SHARE_SCALE = 15;
    private static final int SHOWN_SCALE = 10;
    private static final int RATIO_SCALE = 18;
    private static final long HALF_DIGITS = 1_000_000_000;

    private Fractions() {}

    /** A number from 0 to 1, in the form that {@link #times} takes second. */
    static long ratio(BigDecimal fraction) {
        return fraction.setScale(RATIO_SCALE, RoundingMode.HALF_EVEN)
                .unscaledValue()
                .longValueExact();
    }

    static BigDecimal decimal(long share) {
        return BigDecimal.valueOf(share, SHARE_SCALE);
    }

    /** Without the digits that rounding has touched. */
    static BigDecimal shown(long share) {
        return decimal(share).setScale(SHOWN_SCALE, RoundingMode.HALF_UP).stripTrailingZeros();
    }

    /** Rounds down, so that what goes round a loop dies out. */
    static long times(long share, long ratio) {
        long high = share / HALF_DIGITS;
        long ratioHigh = ratio / HALF_DIGITS;
        return high * ratioHigh + (high * (ratio % HALF_DIGITS) + share % HALF_DIGITS * ratioHigh) / HALF_DIGITS;
    }

    static long plus(long share, long other) {
        return Math.min(ENDLESS, share + other);
    }
}
