package io.tidegraph.kv.internal.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tidegraph.TimeAxis;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A canonical value as bytes that sort as the values do. No encoding is the start of another, so they can be joined,
 * and numerically equal values encode alike. The first byte, here in hex, is the value's kind.
 *
 * <pre>
 * value   := 01 | 10 boolean(1)
 *          | 20 floor(8) (00 | 01 digits)    floor is the greatest double not above the number
 *          | 21 ordered | 22                 an integer in a vertex's key; NaN
 *          | 30 escaped | 40 escaped         UTF-8; bytes
 *          | 50 days:ordered | 60 micros:ordered
 *          | 68 temporal                     as {@link TemporalCodec} writes it, for equality only
 *          | 70 value* 00
 * digits  := (exponent + 8000)(2) (1 + twoDigits)(1)* 00    all inverted if the number is negative
 * escaped := (any byte but 00 | 00 FF)* 00 00
 * </pre>
 */
public final class OrderedCodec {
    private static final int END = 0x00;
    private static final int NULL = 0x01;
    private static final int BOOLEAN = 0x10;
    private static final int NUMBER = 0x20;
    private static final int KEY_INTEGER = 0x21;
    private static final int NOT_A_NUMBER = 0x22;
    private static final int STRING = 0x30;
    private static final int BYTES = 0x40;
    private static final int DATE = 0x50;
    private static final int TIMESTAMP = 0x60;
    private static final int LIST = 0x70;
    private static final int OTHER_TEMPORAL = 0x68;
    private static final long MAX_EXACT_DOUBLE = 1L << 53;

    private OrderedCodec() {}

    public static byte[] encode(Object value) {
        ByteWriter out = new ByteWriter(32);
        write(out, value);
        return out.toBytes();
    }

    /** A vertex key: a {@code Long}, a {@code String} or a list of them. Its parts have fixed types. */
    public static byte[] encodeKey(Object key) {
        ByteWriter out = new ByteWriter(32);
        for (Object part : key instanceof List<?> parts ? parts : List.of(key)) {
            if (part instanceof Long whole) {
                out.writeByte(KEY_INTEGER).writeOrdered(whole);
            } else {
                write(out, part);
            }
        }
        return out.toBytes();
    }

    private static void write(ByteWriter out, @Nullable Object value) {
        if (value == null) {
            out.writeByte(NULL);
        } else if (value instanceof String text) {
            writeEscaped(out.writeByte(STRING), text.getBytes(UTF_8));
        } else if (value instanceof Number number) {
            writeNumber(out, number);
        } else if (value instanceof Boolean truth) {
            out.writeByte(BOOLEAN).writeByte(truth ? 1 : 0);
        } else if (value instanceof Instant || value instanceof LocalDate) {
            out.writeByte(value instanceof Instant ? TIMESTAMP : DATE).writeOrdered(Values.ticks(value));
        } else if (value instanceof byte[] bytes) {
            writeEscaped(out.writeByte(BYTES), bytes);
        } else if (TemporalCodec.covers(value)) {
            writeOtherTemporal(out, value);
        } else {
            out.writeByte(LIST);
            ((List<?>) value).forEach(element -> write(out, element));
            out.writeByte(END);
        }
    }

    /** A zoned time is the timestamp that it equals, if there is one. The rest encode for equality alone. */
    private static void writeOtherTemporal(ByteWriter out, Object value) {
        Object plain = value;
        if (value instanceof ZonedDateTime time) {
            long ticks = Values.ticks(time.toInstant());
            if (TimeAxis.TIMESTAMP.valueAt(ticks).equals(time.toInstant())) {
                out.writeByte(TIMESTAMP).writeOrdered(ticks);
                return;
            }
            plain = time.withZoneSameInstant(ZoneOffset.UTC);
        }
        TemporalCodec.write(out.writeByte(OTHER_TEMPORAL), plain);
    }

    private static void writeEscaped(ByteWriter out, byte[] bytes) {
        int start = 0;
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] == 0) {
                out.writeBytes(bytes, start, i + 1 - start).writeByte(0xFF);
                start = i + 1;
            }
        }
        out.writeBytes(bytes, start, bytes.length - start).writeByte(0).writeByte(END);
    }

    /** The greatest double not above the number; then, unless that is the number, its digits. */
    private static void writeNumber(ByteWriter out, Number number) {
        if (number instanceof Double real && real.isNaN()) {
            out.writeByte(NOT_A_NUMBER);
            return;
        }
        out.writeByte(NUMBER);
        if (number instanceof Double
                || (number instanceof Long whole && whole >= -MAX_EXACT_DOUBLE && whole <= MAX_EXACT_DOUBLE)) {
            writeDouble(out, number.doubleValue()).writeByte(0);
            return;
        }
        BigDecimal exact = number instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf(number.longValue());
        double floor = floor(exact);
        writeDouble(out, floor);
        if (Double.isFinite(floor) && new BigDecimal(floor).compareTo(exact) == 0) {
            out.writeByte(0);
        } else {
            writeDigits(out.writeByte(1), exact.stripTrailingZeros());
        }
    }

    private static double floor(BigDecimal exact) {
        double floor = Math.min(Double.MAX_VALUE, Math.nextUp(exact.doubleValue()));
        while (Double.isFinite(floor) && new BigDecimal(floor).compareTo(exact) > 0) {
            floor = Math.nextDown(floor);
        }
        return floor;
    }

    private static ByteWriter writeDouble(ByteWriter out, double value) {
        // Adding zero turns -0.0 into 0.0.
        long bits = Double.doubleToLongBits(value + 0.0);
        return out.writeOrdered(bits < 0 ? bits ^ Long.MAX_VALUE : bits);
    }

    private static void writeDigits(ByteWriter out, BigDecimal number) {
        int flip = number.signum() < 0 ? -1 : 0;
        out.writeBigEndian((number.precision() - number.scale() + 0x8000) ^ flip, 2);
        String digits = number.unscaledValue().abs().toString();
        for (int i = 0; i < digits.length(); i += 2) {
            int second = i + 1 < digits.length() ? digits.charAt(i + 1) - '0' : 0;
            out.writeByte((1 + 10 * (digits.charAt(i) - '0') + second) ^ flip);
        }
        out.writeByte(END ^ flip);
    }
}
