package io.tidegraph.kv.internal.recent;

import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.engine.KeyReader;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.runs.Stratum;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The recent values of keys. Each write is appended to one array, and a hash table leads to a key's newest write, which
 * leads to the one before. A reader passes over the writes that lie beyond the length that it knows.
 *
 * <pre>
 * write := previousOfKey(4) previousInSection(4) valueLength(4) keyLength(2) key value
 * </pre>
 *
 * <p>Most keys, such as payments' ids, are never scanned, so they are put in order only when a scan asks. For that, each
 * key's first write is linked into its section, which is its key space or its index.
 */
final class RecentKeys {
    /** In place of a value's length. */
    static final int DELETION = -1;

    /** No write starts at 0, which stands for none. */
    static final int FIRST_WRITE = 1;

    private static final int NONE = 0;
    private static final int PREVIOUS_IN_SECTION = 4;
    private static final int VALUE_LENGTH = 8;
    private static final int KEY_LENGTH = 12;
    private static final int HEADER_BYTES = 14;
    private static final int SPACES = 16;
    private static final int SECTIONS = 256;
    private static final int ORDERED_KEY_BYTES = 80;
    private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(long[].class);
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.nativeOrder());
    private static final VarHandle CHAR = MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.nativeOrder());

    /** A reader takes this after the slot or section that it follows, so that it holds that write. */
    private volatile byte[] writes;

    /** Each is half of a key's hash and where its newest write starts, or 0. */
    private volatile long[] slots;

    private final AtomicIntegerArray newestInSection = new AtomicIntegerArray(SECTIONS);
    private final NavigableSet<byte[]> ordered = new ConcurrentSkipListSet<>(KeyOrder.COMPARATOR);

    /** For each section, the newest write that {@link #ordered} has. It is changed under its own monitor. */
    private final AtomicIntegerArray newestOrdered = new AtomicIntegerArray(SECTIONS);

    private volatile int orderedCount;

    // Only the writing thread changes these two.
    private int length = FIRST_WRITE;
    private int count;

    /** Takes where a write starts, and its value. */
    interface WriteVisitor {
        void accept(int write, byte[] value);
    }

    RecentKeys() {
        this(1024, 64);
    }

    private RecentKeys(int bytes, int slotCount) {
        writes = new byte[bytes];
        slots = new long[slotCount];
    }

    RecentKeys emptyAlike() {
        return new RecentKeys(Capacity.alike(length), Capacity.slotsFor(count));
    }

    int length() {
        return length;
    }

    int count() {
        return count;
    }

    long bytes() {
        return length + 2L * Long.BYTES * count + (long) ORDERED_KEY_BYTES * orderedCount;
    }

    void reserve(int moreKeys, int moreBytes) {
        long wanted = length + (long) moreKeys * HEADER_BYTES + moreBytes;
        if (wanted > writes.length) {
            writes = Arrays.copyOf(writes, Capacity.grown(writes.length, wanted));
        }
        if (Capacity.isCrowded(count + moreKeys, slots.length)) {
            long[] larger = new long[Capacity.slotsFor(count + moreKeys)];
            for (long slot : slots) {
                int place = (int) (slot >>> Integer.SIZE) & (larger.length - 1);
                while (slot != 0 && larger[place] != 0) {
                    place = (place + 1) & (larger.length - 1);
                }
                larger[place] |= slot;
            }
            slots = larger;
        }
    }

    void add(byte[] source, int keyStart, int keyLength, int valueStart, int valueLength) {
        int valueBytes = Math.max(0, valueLength);
        reserve(1, keyLength + valueBytes);
        long[] table = slots;
        byte[] bytes = writes;
        int hash = (int) KeyOrder.hash(source, keyStart, keyLength);
        int place = placeOf(table, hash, source, keyStart, keyLength);
        int previous = place < 0 ? NONE : (int) table[place];
        int section = sectionOf(source, keyStart, keyLength);
        int write = length;
        INT.set(bytes, write, previous);
        INT.set(bytes, write + PREVIOUS_IN_SECTION, newestInSection.getPlain(section));
        INT.set(bytes, write + VALUE_LENGTH, valueLength);
        CHAR.set(bytes, write + KEY_LENGTH, (char) keyLength);
        System.arraycopy(source, keyStart, bytes, write + HEADER_BYTES, keyLength);
        System.arraycopy(source, valueStart, bytes, write + HEADER_BYTES + keyLength, valueBytes);
        length = write + HEADER_BYTES + keyLength + valueBytes;
        SLOT.setRelease(table, place < 0 ? ~place : place, (long) hash << Integer.SIZE | write);
        if (previous == NONE) {
            count++;
            newestInSection.setRelease(section, write);
        }
    }

    /** A key's value among the writes before {@code knownLength}, {@link Stratum#DELETED}, or null if it has none. */
    byte @Nullable [] get(byte[] key, int hash, int knownLength) {
        int write = newestWrite(key, hash, knownLength);
        return write == NONE ? null : valueAt(writes, write);
    }

    /** Where a key's last write before {@code knownLength} starts, or 0. */
    int newestWrite(byte[] key, int knownLength) {
        return newestWrite(key, hashOf(key), knownLength);
    }

    static int hashOf(byte[] key) {
        return (int) KeyOrder.hash(key, 0, key.length);
    }

    /** See {@link Prefetch}. */
    long touch(int hash) {
        long[] table = slots;
        return table[hash & (table.length - 1)];
    }

    private int newestWrite(byte[] key, int hash, int knownLength) {
        long[] table = slots;
        int place = knownLength == 1 ? -1 : placeOf(table, hash, key, 0, key.length);
        if (place < 0) {
            return NONE;
        }
        int write = (int) (long) SLOT.getAcquire(table, place);
        byte[] bytes = writes;
        while (write >= knownLength) {
            write = (int) INT.get(bytes, write);
        }
        return write;
    }

    /** Visits one key space's writes that start at the write {@code from} or later, and before {@code until}. */
    void forEachWrite(byte space, int from, int until, WriteVisitor visitor) {
        byte[] bytes = writes;
        for (int write = from;
                write < until;
                write = keyEnd(bytes, write) + Math.max(0, (int) INT.get(bytes, write + VALUE_LENGTH))) {
            if (bytes[write + HEADER_BYTES] == space) {
                visitor.accept(write, valueAt(bytes, write));
            }
        }
    }

    byte[] keyOf(int write) {
        return keyAt(writes, write);
    }

    List<KeyValue> scan(byte[] from, byte[] until, int max, int knownLength) {
        if (knownLength == 1) {
            return List.of();
        }
        putInOrder(from, until);
        List<KeyValue> entries = new ArrayList<>();
        long bytes = 0;
        for (Iterator<byte[]> keys = ordered.subSet(from, until).iterator();
                entries.size() < max && bytes < KeyReader.SCAN_BYTES && keys.hasNext(); ) {
            byte[] key = keys.next();
            byte[] value = get(key, hashOf(key), knownLength);
            if (value != null) {
                entries.add(new KeyValue(key.clone(), value));
                bytes += value.length;
            }
        }
        return entries;
    }

    /** Where each key's newest write starts, in the order of the keys. No write may be under way. */
    int[] sorted() {
        byte[] bytes = writes;
        int[] newest = new int[count];
        long[] bySection = new long[count];
        int found = 0;
        for (long slot : slots) {
            if (slot != 0) {
                int write = (int) slot;
                bySection[found++] = (long) (bytes[write + HEADER_BYTES] & 0xFF) << Integer.SIZE | write;
            }
        }
        // In the order of their writing the keys of records already ascend, which makes the second sort short.
        LongArrays.radixSort(bySection);
        Arrays.setAll(newest, i -> (int) bySection[i]);
        IntArrays.mergeSort(
                newest,
                (write, other) -> Arrays.compareUnsigned(
                        bytes,
                        write + HEADER_BYTES,
                        keyEnd(bytes, write),
                        bytes,
                        other + HEADER_BYTES,
                        keyEnd(bytes, other)));
        return newest;
    }

    /** A scan by way of the result of {@link #sorted}. */
    List<KeyValue> scan(byte[] from, byte[] until, int max, int[] sorted) {
        byte[] bytes = writes;
        List<KeyValue> entries = new ArrayList<>();
        long size = 0;
        int end = countBelow(until, sorted);
        for (int i = countBelow(from, sorted); i < end && entries.size() < max && size < KeyReader.SCAN_BYTES; i++) {
            byte[] value = valueAt(bytes, sorted[i]);
            entries.add(new KeyValue(keyAt(bytes, sorted[i]), value));
            size += value.length;
        }
        return entries;
    }

    int countBelow(byte[] key, int[] sorted) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (Arrays.compareUnsigned(keyAt(writes, sorted[middle]), key) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The slot of a key or, if it has none, the complement of the free one that it would get. */
    private int placeOf(long[] table, int hash, byte[] key, int start, int keyLength) {
        for (int place = hash & (table.length - 1); ; place = (place + 1) & (table.length - 1)) {
            long slot = (long) SLOT.getAcquire(table, place);
            if (slot == 0) {
                return ~place;
            }
            if ((int) (slot >>> Integer.SIZE) == hash) {
                byte[] bytes = writes;
                int write = (int) slot;
                if (Arrays.equals(bytes, write + HEADER_BYTES, keyEnd(bytes, write), key, start, start + keyLength)) {
                    return place;
                }
            }
        }
    }

    private void putInOrder(byte[] from, byte[] until) {
        int prefix = from.length > 0 && from[0] == Keys.INDEXES ? 3 : 1;
        if (from.length >= prefix && isWithinPrefix(from, prefix, until)) {
            putInOrder(sectionOf(from, 0, from.length));
        } else {
            IntStream.range(0, SECTIONS).forEach(this::putInOrder);
        }
    }

    private static boolean isWithinPrefix(byte[] from, int prefix, byte[] until) {
        return from[0] != (byte) 0xFF
                && Arrays.compareUnsigned(until, KeyOrder.endOfPrefix(Arrays.copyOf(from, prefix))) <= 0;
    }

    private void putInOrder(int section) {
        if (newestOrdered.get(section) == newestInSection.get(section)) {
            return;
        }
        synchronized (newestOrdered) {
            int newest = newestInSection.get(section);
            byte[] bytes = writes;
            int added = 0;
            for (int write = newest;
                    write != newestOrdered.get(section);
                    write = (int) INT.get(bytes, write + PREVIOUS_IN_SECTION)) {
                ordered.add(keyAt(bytes, write));
                added++;
            }
            orderedCount = orderedCount + added;
            newestOrdered.set(section, newest);
        }
    }

    private static int sectionOf(byte[] key, int start, int keyLength) {
        if (key[start] != Keys.INDEXES || keyLength < 3) {
            return key[start] & (SPACES - 1);
        }
        return SPACES + ((key[start + 1] & 0xFF) << Byte.SIZE | (key[start + 2] & 0xFF)) % (SECTIONS - SPACES);
    }

    private static int keyEnd(byte[] bytes, int write) {
        return write + HEADER_BYTES + (char) CHAR.get(bytes, write + KEY_LENGTH);
    }

    private static byte[] keyAt(byte[] bytes, int write) {
        return Arrays.copyOfRange(bytes, write + HEADER_BYTES, keyEnd(bytes, write));
    }

    private static byte[] valueAt(byte[] bytes, int write) {
        int valueLength = (int) INT.get(bytes, write + VALUE_LENGTH);
        int start = keyEnd(bytes, write);
        return valueLength == DELETION ? Stratum.DELETED : Arrays.copyOfRange(bytes, start, start + valueLength);
    }
}
