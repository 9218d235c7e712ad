package io.tidegraph.bulkload.internal.sort;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** Numbers distinct keys from 0, in the order in which they first come. Each has a counter. */
public final class Dictionary {
    /** A slot at half load, an address and a counter, with the slack of growing arrays. */
    private static final int BYTES_PER_KEY = 56;

    private final Arena keys = new Arena();
    private final LongArrayList addresses = new LongArrayList();
    private final LongArrayList counters = new LongArrayList();
    private final Entry view = new Entry();
    private final Entry probe = new Entry();
    /** A key's hash above its number plus one. */
    private long[] slots = new long[1 << 8];

    /** The key's number. Adds {@code increment} to its counter. */
    public int count(byte[] key, int increment) {
        int hash = (int) hash(key);
        int slot = hash & (slots.length - 1);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int number = (int) slots[slot] - 1;
            if ((int) (slots[slot] >>> 32) == hash
                    && keys.get(addresses.getLong(number), view).takeKey(key)) {
                counters.elements()[number] += increment;
                return number;
            }
        }
        addresses.add(keys.add(probe.clear().put(key).endKey()));
        counters.add(increment);
        slots[slot] = (long) hash << 32 | size();
        if (size() * 2 > slots.length) {
            grow();
        }
        return size() - 1;
    }

    public int size() {
        return addresses.size();
    }

    public long memoryBytes() {
        return keys.size() + (long) size() * BYTES_PER_KEY;
    }

    public byte[] key(int number) {
        return keys.get(addresses.getLong(number), view).getKey();
    }

    public long counter(int number) {
        return counters.getLong(number);
    }

    public static long hash(byte[] key) {
        long hash = 0;
        for (byte b : key) {
            hash = Long.rotateLeft(hash + b, 23) * 0x9e3779b97f4a7c15L;
        }
        return HashCommon.murmurHash3(hash);
    }

    private void grow() {
        long[] old = slots;
        slots = new long[old.length * 2];
        for (long entry : old) {
            if (entry != 0) {
                int slot = (int) (entry >>> 32) & (slots.length - 1);
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }
}
