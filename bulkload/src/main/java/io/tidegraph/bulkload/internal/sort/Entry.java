package io.tidegraph.bulkload.internal.sort;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A key and a value in one reusable buffer. To write, put the key, call {@link #endKey} and put the value. To read,
 * get the fields in the same order.
 */
public final class Entry {
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    byte[] bytes;
    int start;
    int keyEnd;
    int end;
    private int at;

    public Entry() {
        bytes = new byte[128];
    }

    public Entry clear() {
        return view(bytes, 0, 0, 0);
    }

    Entry view(byte[] buffer, int from, int keyLength, int length) {
        bytes = buffer;
        start = from;
        at = from;
        keyEnd = from + keyLength;
        end = from + length;
        return this;
    }

    public Entry endKey() {
        keyEnd = end;
        return this;
    }

    /** Puts the low bytes of a number, highest first, so that numbers that are not negative sort by value. */
    public Entry put(long number, int width) {
        // One store of all eight bytes; those beyond the width are overwritten or never read.
        reserve(Long.BYTES);
        LONG.set(bytes, end, number << (Long.SIZE - 8 * width));
        end += width;
        return this;
    }

    /** Puts a number in as few bytes as it needs. Such numbers do not sort by value. */
    public Entry putVarying(long number) {
        reserve(10);
        long rest = number;
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            bytes[end++] = (byte) (rest | 0x80);
        }
        bytes[end++] = (byte) rest;
        return this;
    }

    public Entry put(byte[] source, int from, int length) {
        reserve(length);
        System.arraycopy(source, from, bytes, end, length);
        end += length;
        return this;
    }

    public Entry put(byte[] source) {
        return put(source, 0, source.length);
    }

    /** Puts bytes after their length. */
    public Entry putSized(byte[] source) {
        return putVarying(source.length).put(source);
    }

    /** Puts a whole entry, for {@link #getEntry}. */
    Entry putEntry(Entry other) {
        return putVarying(other.length()).putVarying(other.keyLength()).put(other.bytes, other.start, other.length());
    }

    /** Points {@code view} at the entry that comes next within this one. */
    Entry getEntry(Entry view) {
        int length = (int) getVarying();
        int keyLength = (int) getVarying();
        at += length;
        return view.view(bytes, at - length, keyLength, length);
    }

    boolean hasMore() {
        return at < end;
    }

    public long get(int width) {
        at += width;
        return eightBytes(at - width) >>> (Long.SIZE - 8 * width);
    }

    public long getVarying() {
        long number = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes[at++];
            number |= (next & 0x7fL) << shift;
            if (next >= 0) {
                return number;
            }
        }
    }

    public byte[] getSized() {
        return getBytes((int) getVarying());
    }

    public void skipSized() {
        int length = (int) getVarying();
        at += length;
    }

    /** The unread part of the key. Reading goes on at the value. */
    public byte[] getKey() {
        return getBytes(keyEnd - at);
    }

    public byte[] getRest() {
        return getBytes(end - at);
    }

    /** Whether the key equals {@code key}. If so, reading goes on at the value. */
    public boolean takeKey(byte[] key) {
        boolean equal = Arrays.equals(bytes, start, keyEnd, key, 0, key.length);
        at = equal ? keyEnd : at;
        return equal;
    }

    int keyLength() {
        return keyEnd - start;
    }

    int length() {
        return end - start;
    }

    int compareKeys(Entry other) {
        return Arrays.compareUnsigned(bytes, start, keyEnd, other.bytes, other.start, other.keyEnd);
    }

    /**
     * Seven bytes of the key from {@code depth} on, then how many remain, up to eight. Keys that agree before that
     * depth compare as their words do, and can differ further only if the last byte of equal words is eight.
     */
    long word(int depth) {
        int remaining = Math.min(keyEnd - start - depth, 8);
        long word = eightBytes(start + depth) & ~(-1L >>> (8 * Math.min(remaining, 7)));
        return (word | remaining) ^ Long.MIN_VALUE;
    }

    /** Those beyond the buffer's end are zeros. */
    private long eightBytes(int from) {
        return from + Long.BYTES <= bytes.length
                ? (long) LONG.get(bytes, from)
                : (long) LONG.get(Arrays.copyOfRange(bytes, from, from + Long.BYTES), 0);
    }

    private byte[] getBytes(int length) {
        at += length;
        return Arrays.copyOfRange(bytes, at - length, at);
    }

    private void reserve(int more) {
        if (end + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(end + more, bytes.length * 2));
        }
    }
}
