package io.tidegraph.kv.internal.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tidegraph.TimeAxis;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A canonical value as a tag and its bytes, as records hold it. Tags 11 to 31 are {@link TemporalCodec}'s. */
public final class ValueCodec {
    private static final int NULL = 0;
    private static final int FALSE = 1;
    private static final int TRUE = 2;
    private static final int INTEGER = 3;
    private static final int FLOAT = 4;
    private static final int DECIMAL = 5;
    private static final int STRING = 6;
    private static final int BYTES = 7;
    private static final int DATE = 8;
    private static final int TIMESTAMP = 9;
    private static final int LIST = 10;
    /** The low seven bits are the string's length. */
    private static final int SHORT_STRING = 0x80;

    private ValueCodec() {}

    public static void write(ByteWriter out, @Nullable Object value) {
        if (value == null) {
            out.writeByte(NULL);
        } else if (value instanceof String text) {
            byte[] bytes = text.getBytes(UTF_8);
            if (bytes.length < SHORT_STRING) {
                out.writeByte(SHORT_STRING | bytes.length).writeBytes(bytes);
            } else {
                out.writeByte(STRING).writeSized(bytes);
            }
        } else if (value instanceof Long whole) {
            out.writeByte(INTEGER).writeZigzag(whole);
        } else if (value instanceof Double real) {
            out.writeByte(FLOAT).writeBigEndian(Double.doubleToLongBits(real), Long.BYTES);
        } else if (value instanceof Boolean truth) {
            out.writeByte(truth ? TRUE : FALSE);
        } else if (value instanceof BigDecimal decimal) {
            out.writeByte(DECIMAL)
                    .writeZigzag(decimal.scale())
                    .writeSized(decimal.unscaledValue().toByteArray());
        } else if (value instanceof Instant || value instanceof LocalDate) {
            out.writeByte(value instanceof Instant ? TIMESTAMP : DATE).writeZigzag(Values.ticks(value));
        } else if (value instanceof byte[] bytes) {
            out.writeByte(BYTES).writeSized(bytes);
        } else if (value instanceof List<?> list) {
            out.writeByte(LIST).writeVarint(list.size());
            list.forEach(element -> write(out, element));
        } else {
            TemporalCodec.write(out, value);
        }
    }

    public static @Nullable Object read(ByteReader in) {
        int tag = in.readByte();
        if (tag >= SHORT_STRING) {
            return in.readString(tag - SHORT_STRING);
        }
        return switch (tag) {
            case NULL -> null;
            case FALSE, TRUE -> tag == TRUE;
            case INTEGER -> in.readZigzag();
            case FLOAT -> Double.longBitsToDouble(in.readBigEndian(Long.BYTES));
            case DECIMAL -> readDecimal(in);
            case STRING -> in.readString();
            case BYTES -> in.readSized();
            case DATE -> LocalDate.ofEpochDay(in.readZigzag());
            case TIMESTAMP -> TimeAxis.TIMESTAMP.valueAt(in.readZigzag());
            case LIST -> readList(in);
            default -> TemporalCodec.read(tag, in);
        };
    }

    public static boolean readIsTrue(ByteReader in) {
        return in.readByte() == TRUE;
    }

    /** A number as a double, or {@code fallback} for any other value. */
    public static double readDouble(ByteReader in, double fallback) {
        return switch (in.readByte()) {
            case FLOAT -> Double.longBitsToDouble(in.readBigEndian(Long.BYTES));
            case INTEGER -> (double) in.readZigzag();
            case DECIMAL -> readDecimal(in).doubleValue();
            default -> fallback;
        };
    }

    public static void skip(ByteReader in) {
        int tag = in.readByte();
        if (tag >= SHORT_STRING) {
            in.skip(tag - SHORT_STRING);
            return;
        }
        switch (tag) {
            case NULL, FALSE, TRUE -> {}
            case INTEGER, DATE, TIMESTAMP -> in.readVarint();
            case FLOAT -> in.skip(Long.BYTES);
            case STRING, BYTES -> in.skip(in.readCount());
            case DECIMAL -> {
                in.readVarint();
                in.skip(in.readCount());
            }
            case LIST -> {
                for (int left = in.readCount(); left > 0; left--) {
                    skip(in);
                }
            }
            default -> TemporalCodec.read(tag, in);
        }
    }

    private static BigDecimal readDecimal(ByteReader in) {
        int scale = (int) in.readZigzag();
        return new BigDecimal(new BigInteger(in.readSized()), scale);
    }

    private static List<@Nullable Object> readList(ByteReader in) {
        List<@Nullable Object> list = new ArrayList<>();
        for (int left = in.readCount(); left > 0; left--) {
            list.add(read(in));
        }
        return Collections.unmodifiableList(list);
    }
}
