package io.tidegraph.kv.internal.totals;

import io.tidegraph.ConstraintException;
import io.tidegraph.ValueType;
import io.tidegraph.kv.internal.value.ByteReader;
import io.tidegraph.kv.internal.value.ByteWriter;
import io.tidegraph.kv.internal.value.HotCell;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Adds numbers exactly, in a {@code long} for as long as the sum fits. The total, with its scale, does not depend on
 * their order or grouping.
 *
 * <pre>
 * sum := head (unscaled:zigzag | unscaled:sized)      the head is twice the scale, plus 1 for the second form
 * </pre>
 */
public final class ExactSum {
    private static final long[] POWERS_OF_TEN =
            LongStream.iterate(1, power -> 10 * power).limit(19).toArray();

    private BigDecimal settled = BigDecimal.ZERO;
    private long unscaled;
    private int scale;
    private @Nullable FloatSum floats;

    public void add(long moreUnscaled, int moreScale) {
        long sum = unscaled + moreUnscaled;
        boolean overflows = ((unscaled ^ sum) & (moreUnscaled ^ sum)) < 0;
        if (moreScale == scale && !overflows) {
            unscaled = sum;
        } else if (moreScale < scale && canScale(moreUnscaled, scale - moreScale)) {
            add(moreUnscaled * POWERS_OF_TEN[scale - moreScale], scale);
        } else if (moreScale > scale && canScale(unscaled, moreScale - scale)) {
            unscaled *= POWERS_OF_TEN[moreScale - scale];
            scale = moreScale;
            add(moreUnscaled, moreScale);
        } else {
            settled = settled.add(BigDecimal.valueOf(unscaled, scale));
            scale = moreScale;
            unscaled = moreUnscaled;
        }
    }

    /** Adds an inline cell of a numeric type. */
    public void addCell(ValueType type, long cell) {
        if (type == ValueType.DECIMAL) {
            add(HotCell.unscaled(cell), HotCell.scale(cell));
        } else if (type == ValueType.INTEGER) {
            add(cell, 0);
        } else {
            add(HotCell.toDouble(type, cell));
        }
    }

    public void add(ExactSum other) {
        settled = other.settled.signum() == 0 && other.settled.scale() == 0 ? settled : settled.add(other.settled);
        add(other.unscaled, other.scale);
        if (other.floats != null) {
            floats().add(other.floats);
        }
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
        floats().add(real);
    }

    public BigDecimal total() {
        BigDecimal decimals = settled.add(BigDecimal.valueOf(unscaled, scale));
        return floats == null ? decimals : decimals.add(floats.total());
    }

    /** Writes a sum of cells, which are all floats or none. */
    void write(ByteWriter out, boolean ofFloats) {
        if (ofFloats) {
            floats().write(out);
            return;
        }
        BigDecimal total = total();
        BigInteger digits = total.unscaledValue();
        if (digits.bitLength() < Long.SIZE) {
            out.writeVarint(2L * total.scale()).writeZigzag(digits.longValue());
        } else {
            out.writeVarint(2L * total.scale() + 1).writeSized(digits.toByteArray());
        }
    }

    void addStored(ByteReader in, boolean ofFloats) {
        if (ofFloats) {
            floats().addStored(in);
            return;
        }
        int head = in.readCount(Byte.MAX_VALUE);
        if (head % 2 == 0) {
            add(in.readZigzag(), head / 2);
        } else {
            settled = settled.add(new BigDecimal(readWide(in), head / 2));
        }
    }

    static BigInteger readWide(ByteReader in) {
        byte[] bytes = in.readSized();
        if (bytes.length == 0) {
            throw ByteReader.malformed("a sum has no digits");
        }
        return new BigInteger(bytes);
    }

    private static boolean canScale(long value, int places) {
        return places < POWERS_OF_TEN.length
                && Math.multiplyHigh(value, POWERS_OF_TEN[places]) == (value * POWERS_OF_TEN[places]) >> 63;
    }

    private FloatSum floats() {
        if (floats == null) {
            floats = new FloatSum();
        }
        return floats;
    }
}
