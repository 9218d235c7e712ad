package io.tidegraph.queries.investigate.internal.ownership;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Fixed-point arithmetic, since a web of cross-holdings takes millions of products for each company. */
final class Fractions {
    /** A whole company. */
    static final long WHOLE = 1_000_000_000_000_000L;

    /** Where sums stop. Only a loop that holds nearly all of itself, or more, comes to it. */
    static final long ENDLESS = 1000 * WHOLE;

    private static final int SHARE_SCALE = 15;
    private static final int SHOWN_SCALE = 10;
    private static final int RATIO_BITS = 62;
    private static final BigDecimal WHOLE_RATIO = BigDecimal.valueOf(1L << RATIO_BITS);

    private Fractions() {}

    /** A number from 0 to 1, in the form that {@link #times} takes second. Rounded up, so exact products stay exact. */
    static long ratio(BigDecimal fraction) {
        return fraction.multiply(WHOLE_RATIO).setScale(0, RoundingMode.CEILING).longValueExact();
    }

    static BigDecimal decimal(long share) {
        return BigDecimal.valueOf(share, SHARE_SCALE);
    }

    /** Without the digits that rounding has touched. */
    static BigDecimal shown(long share) {
        return decimal(share).setScale(SHOWN_SCALE, RoundingMode.HALF_UP).stripTrailingZeros();
    }

    /** The least share that is {@linkplain #shown shown} as at least this fraction, and as more than 0. */
    static long leastShownAs(BigDecimal fraction) {
        BigDecimal step = BigDecimal.valueOf(1, SHOWN_SCALE);
        return fraction.max(step)
                .setScale(SHOWN_SCALE, RoundingMode.CEILING)
                .subtract(BigDecimal.valueOf(5, SHOWN_SCALE + 1))
                .movePointRight(SHARE_SCALE)
                .longValueExact();
    }

    /** Rounds down, so that what goes round a loop dies out. */
    static long times(long share, long ratio) {
        return Math.multiplyHigh(share << (Long.SIZE - RATIO_BITS), ratio);
    }

    static long plus(long share, long other) {
        return Math.min(ENDLESS, share + other);
    }
}
