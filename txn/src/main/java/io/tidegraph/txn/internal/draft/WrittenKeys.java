package io.tidegraph.txn.internal.draft;

import io.tidegraph.kv.internal.engine.KeyOrder;
import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.objects.Object2ObjectOpenCustomHashMap;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The index entries, tombstones and catalog entries that a draft has written. Most drafts never ask for their order. */
public final class WrittenKeys {
    private final Object2ObjectOpenCustomHashMap<byte[], byte[]> values =
            new Object2ObjectOpenCustomHashMap<>(2, new ByContents());

    /** The same entries, from the first scan on. */
    private @Nullable NavigableMap<byte[], byte[]> ordered;

    private static final class ByContents implements Hash.Strategy<byte[]> {
        @Override
        public int hashCode(byte[] key) {
            return (int) KeyOrder.hash(key, 0, key.length);
        }

        @Override
        public boolean equals(byte @Nullable [] key, byte @Nullable [] other) {
            return Arrays.equals(key, other);
        }
    }

    /** A key's value, which may be {@link WriteSet#DELETED}, or null if it has not been written. */
    public byte @Nullable [] get(byte[] key) {
        return values.isEmpty() ? null : values.get(key);
    }

    /** A copy of the entries with {@code from <= key < until}. */
    public Map<byte[], byte[]> between(byte[] from, byte[] until) {
        if (values.isEmpty() || Arrays.compareUnsigned(from, until) >= 0) {
            return Map.of();
        }
        if (ordered == null) {
            NavigableMap<byte[], byte[]> all = new TreeMap<>(KeyOrder.COMPARATOR);
            all.putAll(values);
            ordered = all;
        }
        return new TreeMap<>(ordered.subMap(from, until));
    }

    /** Sets a key's value or, given null, forgets that it was written. */
    void set(byte[] key, byte @Nullable [] value) {
        set(values, key, value);
        if (ordered != null) {
            set(ordered, key, value);
        }
    }

    Map<byte[], byte[]> all() {
        return values;
    }

    private static void set(Map<byte[], byte[]> map, byte[] key, byte @Nullable [] value) {
        if (value == null) {
            map.remove(key);
        } else {
            map.put(key, value);
        }
    }
}
