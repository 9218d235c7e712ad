package io.tidegraph.kv.internal.engine;

import it.unimi.dsi.fastutil.HashCommon;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;

/** Arithmetic on keys in their unsigned order. */
public final class KeyOrder {
    public static final Comparator<byte[]> COMPARATOR = Arrays::compareUnsigned;

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** Drawn anew by each process, so that nobody can choose ids that collide. */
    private static final long HASH_SEED = ThreadLocalRandom.current().nextLong();

    private KeyOrder() {}

    public static byte[] max(byte[] key, byte[] other) {
        return Arrays.compareUnsigned(key, other) >= 0 ? key : other;
    }

    /** A hash for tables and filters in memory, all of whose bits are equally good. It is never stored. */
    public static long hash(byte[] key, int start, int length) {
        long hash = HASH_SEED + length;
        int end = start + length;
        int i = start;
        for (; i + Long.BYTES <= end; i += Long.BYTES) {
            hash = (hash ^ (long) LONG.get(key, i)) * GOLDEN_RATIO;
            hash ^= hash >>> Integer.SIZE;
        }
        long rest = 0;
        for (; i < end; i++) {
            rest = rest << Byte.SIZE | (key[i] & 0xFF);
        }
        return HashCommon.murmurHash3(hash ^ rest);
    }

    /** The least key above {@code key}. */
    public static byte[] after(byte[] key) {
        return Arrays.copyOf(key, key.length + 1);
    }

    /** The least key above all that start with {@code prefix}, which must hold a byte other than 0xFF. */
    public static byte[] endOfPrefix(byte[] prefix) {
        int length = prefix.length;
        while (prefix[length - 1] == (byte) 0xFF) {
            length--;
        }
        byte[] end = Arrays.copyOf(prefix, length);
        end[length - 1]++;
        return end;
    }

    public static String hex(byte[] key) {
        return HexFormat.of().formatHex(key, 0, Math.min(key.length, 64));
    }
}
