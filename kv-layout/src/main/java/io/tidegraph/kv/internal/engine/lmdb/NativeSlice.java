package io.tidegraph.kv.internal.engine.lmdb;

import com.kenai.jffi.MemoryIO;
import io.tidegraph.CorruptStoreException;
import io.tidegraph.kv.internal.engine.Checksums;
import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.engine.KvStore;
import java.nio.ByteOrder;
import java.util.Comparator;
import jnr.ffi.Pointer;
import org.lmdbjava.BufferProxy;

/** An address and a length: what LMDB takes and returns. lmdbjava's own buffers need {@code --add-opens}. */
final class NativeSlice {
    static final BufferProxy<NativeSlice> PROXY = new Proxy();

    private static final MemoryIO MEMORY = MemoryIO.getInstance();

    private long address;
    private long size;
    private long capacity;

    /** Copies bytes into memory of this slice's own, which {@link #free} releases. */
    NativeSlice fill(byte[] bytes) {
        if (bytes.length > capacity || capacity == 0) {
            free();
            long wanted = Math.max(bytes.length, KvStore.MAX_KEY_BYTES + 1);
            address = MEMORY.allocateMemory(wanted, false);
            if (address == 0) {
                throw new OutOfMemoryError("Cannot allocate " + wanted + " bytes of native memory");
            }
            capacity = wanted;
        }
        MEMORY.putByteArray(address, bytes, 0, bytes.length);
        size = bytes.length;
        return this;
    }

    void free() {
        if (capacity != 0) {
            MEMORY.freeMemory(address);
            capacity = 0;
        }
    }

    byte[] copyKey() {
        if (size < 0 || size > KvStore.MAX_KEY_BYTES) {
            throw new CorruptStoreException("The store is damaged: a key claims " + size + " bytes");
        }
        return copy((int) size);
    }

    /** Copies the value stored under {@code key}, without its checksum, and verifies it. */
    byte[] copyValue(byte[] key) {
        long length = size - Checksums.BYTES;
        if (length < 0 || length > KvStore.MAX_STORED_BYTES) {
            throw Checksums.damaged(key);
        }
        byte[] value = copy((int) length);
        int checksum = MEMORY.getInt(address + length);
        boolean swapped = ByteOrder.nativeOrder().equals(ByteOrder.BIG_ENDIAN);
        Checksums.verify(key, value, swapped ? Integer.reverseBytes(checksum) : checksum);
        return value;
    }

    private byte[] copy(int length) {
        byte[] bytes = new byte[length];
        MEMORY.getByteArray(address, bytes, 0, length);
        return bytes;
    }

    private static final class Proxy extends BufferProxy<NativeSlice> {
        @Override
        protected NativeSlice allocate() {
            return new NativeSlice();
        }

        @Override
        protected void deallocate(NativeSlice slice) {
            // The slices that lmdbjava allocates only ever point into the map.
        }

        @Override
        protected byte[] getBytes(NativeSlice slice) {
            return slice.copyKey();
        }

        @Override
        protected Comparator<NativeSlice> getSignedComparator() {
            return getUnsignedComparator();
        }

        @Override
        protected Comparator<NativeSlice> getUnsignedComparator() {
            return Comparator.comparing(NativeSlice::copyKey, KeyOrder.COMPARATOR);
        }

        @Override
        protected Pointer in(NativeSlice slice, Pointer target) {
            return in(slice, (int) slice.size, target);
        }

        @Override
        protected Pointer in(NativeSlice slice, int size, Pointer target) {
            target.putLongLong(STRUCT_FIELD_OFFSET_SIZE, size);
            target.putLongLong(STRUCT_FIELD_OFFSET_DATA, slice.address);
            return target;
        }

        @Override
        protected NativeSlice out(NativeSlice slice, Pointer source) {
            slice.size = source.getLongLong(STRUCT_FIELD_OFFSET_SIZE);
            slice.address = source.getLongLong(STRUCT_FIELD_OFFSET_DATA);
            return slice;
        }
    }
}
