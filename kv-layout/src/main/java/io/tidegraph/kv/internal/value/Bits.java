package io.tidegraph.kv.internal.value;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Numbers of any width up to 56 bits, or of 64, packed lowest bit first. */
public final class Bits {
    /** A wider number could straddle nine bytes, and so would take two loads. */
    private static final int MAX_UNALIGNED_WIDTH = 56;

    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Bits() {}

    /** The width that holds every number up to {@code greatest}, which is unsigned. */
    public static int width(long greatest) {
        int width = Long.SIZE - Long.numberOfLeadingZeros(greatest);
        return width > MAX_UNALIGNED_WIDTH ? Long.SIZE : width;
    }

    public static boolean isWidth(int width) {
        return width <= MAX_UNALIGNED_WIDTH || width == Long.SIZE;
    }

    /** The whole bytes that {@code count} numbers take. */
    public static int bytes(int count, int width) {
        return (int) (((long) count * width + 7) >>> 3);
    }

    /** The number at {@code index} among those that start at the byte {@code start}. */
    public static long read(byte[] bytes, int start, int index, int width) {
        int bit = index * width;
        int position = start + (bit >>> 3);
        long word =
                position + Long.BYTES <= bytes.length ? (long) LONG.get(bytes, position) : lastBytes(bytes, position);
        return width == Long.SIZE ? word : word >>> (bit & 7) & ((1L << width) - 1);
    }

    private static long lastBytes(byte[] bytes, int position) {
        long word = 0;
        for (int i = bytes.length - 1; i >= position; i--) {
            word = word << 8 | (bytes[i] & 0xFF);
        }
        return word;
    }
}
