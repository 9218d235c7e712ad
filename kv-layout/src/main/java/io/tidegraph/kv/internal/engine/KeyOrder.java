package io.tidegraph.kv.internal.engine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;

/** Arithmetic on keys in their unsigned order. */
public final class KeyOrder {
    public static final Comparator<byte[]> COMPARATOR = Arrays::compareUnsigned;

    private KeyOrder() {}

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
