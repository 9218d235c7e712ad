package io.tidegraph.kv.internal.totals;

import io.tidegraph.kv.internal.value.ByteReader;
import io.tidegraph.kv.internal.value.ByteWriter;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * Adds finite doubles without rounding, in one wide binary number whose carries wait until they must be made.
 *
 * <pre>
 * sum := place units:sized      a big-endian signed number, times 2 to the power of (32 * place - 1075)
 * </pre>
 */
public final class FloatSum {
    private static final int DIGIT_BITS = 32;
    private static final long DIGIT_MASK = (1L << DIGIT_BITS) - 1;
    private static final int FRACTION_BITS = 52;
    private static final int EXPONENT_MASK = 0x7FF;
    /** The lowest digit counts in units of 2 to the power of minus this. */
    private static final int LEAST_POWER = 1075;

    private static final int ADDITIONS_BETWEEN_CARRIES = 1 << 29;

    private final long[] digits = new long[EXPONENT_MASK / DIGIT_BITS + 4];
    private int additions;

    public void add(double real) {
        long bits = Double.doubleToRawLongBits(real);
        int exponent = (int) (bits >>> FRACTION_BITS) & EXPONENT_MASK;
        long mantissa = (bits & ((1L << FRACTION_BITS) - 1)) | (exponent == 0 ? 0 : 1L << FRACTION_BITS);
        int position = Math.max(1, exponent);
        int digit = position / DIGIT_BITS;
        int shift = position % DIGIT_BITS;
        long sign = bits < 0 ? -1 : 1;
        long upper = mantissa >>> (DIGIT_BITS - shift);
        digits[digit] += sign * ((mantissa << shift) & DIGIT_MASK);
        digits[digit + 1] += sign * (upper & DIGIT_MASK);
        digits[digit + 2] += sign * (upper >>> DIGIT_BITS);
        countAddition();
    }

    void add(FloatSum other) {
        other.carry();
        for (int digit = 0; digit < digits.length; digit++) {
            digits[digit] += other.digits[digit];
        }
        countAddition();
    }

    void write(ByteWriter out) {
        BigInteger units = units();
        int place = Math.max(0, units.getLowestSetBit()) / DIGIT_BITS;
        out.writeVarint(place).writeSized(units.shiftRight(place * DIGIT_BITS).toByteArray());
    }

    void addStored(ByteReader in) {
        int digit = in.readCount(digits.length - 1);
        BigInteger rest = ExactSum.readWide(in);
        for (; rest.bitLength() > DIGIT_BITS && digit + 1 < digits.length; rest = rest.shiftRight(DIGIT_BITS)) {
            digits[digit++] += rest.longValue() & DIGIT_MASK;
        }
        digits[digit] += rest.longValue();
        countAddition();
    }

    public BigDecimal total() {
        BigInteger units = units();
        if (units.signum() == 0) {
            return BigDecimal.ZERO;
        }
        int dropped = Math.min(LEAST_POWER, units.getLowestSetBit());
        int places = LEAST_POWER - dropped;
        // Dividing by 2^n is multiplying by 5^n and moving the point n places.
        return new BigDecimal(
                units.shiftRight(dropped).multiply(BigInteger.valueOf(5).pow(places)), places);
    }

    private BigInteger units() {
        BigInteger units = BigInteger.ZERO;
        for (int digit = 0; digit < digits.length; digit++) {
            if (digits[digit] != 0) {
                units = units.add(BigInteger.valueOf(digits[digit]).shiftLeft(digit * DIGIT_BITS));
            }
        }
        return units;
    }

    private void countAddition() {
        if (++additions == ADDITIONS_BETWEEN_CARRIES) {
            carry();
        }
    }

    private void carry() {
        for (int digit = 0; digit + 1 < digits.length; digit++) {
            digits[digit + 1] += digits[digit] >> DIGIT_BITS;
            digits[digit] &= DIGIT_MASK;
        }
        additions = 0;
    }
}
