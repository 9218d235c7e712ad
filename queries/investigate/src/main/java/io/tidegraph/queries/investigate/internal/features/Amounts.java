package io.tidegraph.queries.investigate.internal.features;

import io.tidegraph.ConstraintException;
import io.tidegraph.EdgeType;
import io.tidegraph.Property;
import io.tidegraph.ValueType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the amounts and currencies of one type into numbers that fit in arrays, and back without loss. One thread
 * encodes, and any may decode afterwards.
 *
 * <p>A float is its bits. Any other amount has its digits in the high 56 bits and its scale in the low 8, unless it is
 * too long for that. Then the high bits are its place in a list.
 */
final class Amounts {
    /** The code of a missing amount. As a float it is not a number, and no decimal has its low bits. */
    static final long NONE = -1;

    private static final int SCALE_BITS = 8;
    private static final int SCALE_MASK = 0xff;
    private static final int LISTED = 0xfe;
    private static final int MAX_DIGITS = 15;
    private static final double[] POWERS_OF_TEN = IntStream.rangeClosed(0, MAX_DIGITS)
            .mapToDouble(n -> Math.pow(10, n))
            .toArray();

    private final @Nullable Property amount;
    private final @Nullable Property currency;
    private final boolean floats;
    private final List<BigDecimal> listed = new ArrayList<>();
    private final List<@Nullable Object> currencies = new ArrayList<>();
    private final Map<@Nullable Object, Integer> currencyCodes = new HashMap<>();

    Amounts(EdgeType type) {
        amount = type.amountProperty().orElse(null);
        currency = type.currencyProperty().orElse(null);
        floats = amount != null && amount.type() == ValueType.FLOAT;
    }

    long amountOf(Function<Property, @Nullable Object> edge) {
        Object value = amount == null ? null : edge.apply(amount);
        if (value == null) {
            return NONE;
        } else if (value instanceof Double real) {
            if (!Double.isFinite(real)) {
                throw new ConstraintException("Features cannot take the amount " + real);
            }
            return Double.doubleToLongBits(real);
        }
        BigDecimal decimal = value instanceof Long whole ? BigDecimal.valueOf(whole) : (BigDecimal) value;
        int scale = decimal.scale();
        if (scale >= 0 && scale <= MAX_DIGITS && decimal.precision() <= MAX_DIGITS) {
            return decimal.scaleByPowerOfTen(scale).longValue() << SCALE_BITS | scale;
        }
        listed.add(decimal);
        return (listed.size() - 1L) << SCALE_BITS | LISTED;
    }

    int currencyOf(Function<Property, @Nullable Object> edge) {
        Object value = currency == null ? null : edge.apply(currency);
        Integer code = currencyCodes.get(value);
        if (code == null) {
            code = currencies.size();
            currencies.add(value);
            currencyCodes.put(value, code);
        }
        return code;
    }

    @Nullable
    Object currency(int code) {
        return currencies.get(code);
    }

    /** A missing amount counts as 0, and a float as its binary value, as in the store's totals. */
    BigDecimal exact(long code) {
        if (code == NONE) {
            return BigDecimal.ZERO;
        } else if (floats) {
            return new BigDecimal(Double.longBitsToDouble(code));
        }
        int scale = (int) code & SCALE_MASK;
        return scale == LISTED ? listed.get((int) (code >> SCALE_BITS)) : BigDecimal.valueOf(code >> SCALE_BITS, scale);
    }

    /** As {@link #exact}, but a float counts as the number that it prints as, as in the detectors. */
    BigDecimal printed(long code) {
        return floats ? BigDecimal.valueOf(nearest(code)) : exact(code);
    }

    /** The nearest double, which is not a number if the amount is missing. */
    double nearest(long code) {
        if (floats || code == NONE) {
            return Double.longBitsToDouble(code);
        }
        int scale = (int) code & SCALE_MASK;
        return scale == LISTED ? exact(code).doubleValue() : (code >> SCALE_BITS) / POWERS_OF_TEN[scale];
    }

    /** The value as the store gives it. */
    @Nullable
    Object stored(long code) {
        if (amount == null || code == NONE) {
            return null;
        } else if (floats) {
            return nearest(code);
        }
        return amount.type() == ValueType.INTEGER ? (Object) exact(code).longValue() : exact(code);
    }

    /** A sum as a row shows it. It has the decimals of the payment's own amount, and more only where it needs them. */
    @Nullable
    Object shown(BigDecimal sum, long own) {
        if (amount == null) {
            return null;
        } else if (floats) {
            return sum.doubleValue();
        }
        int scale = Math.max(0, exact(own).scale());
        return sum.setScale(
                sum.scale() <= scale
                        ? scale
                        : Math.max(scale, sum.stripTrailingZeros().scale()));
    }
}
