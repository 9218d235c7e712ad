package io.tidegraph.kv.internal.engine.rocksdb;

import io.tidegraph.kv.internal.engine.Checksums;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.engine.nativecode.NativeGate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Slice;
import org.rocksdb.Snapshot;

/** One RocksDB snapshot. It has a gate of its own, so that closing it waits for the reads in progress. */
final class RocksSnapshot implements KvSnapshot {
    private final RocksStore store;
    private final NativeGate gate = new NativeGate();
    private final Snapshot snapshot;
    private final ReadOptions pointReads;

    RocksSnapshot(RocksStore store) {
        this.store = store;
        snapshot = store.database.getSnapshot();
        pointReads = new ReadOptions().setSnapshot(snapshot);
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
        byte[] sealed = read(() -> store.database.get(pointReads, key));
        return sealed == null ? null : Checksums.unseal(key, sealed);
    }

    @Override
    public List<KeyValue> scan(byte[] from, byte[] until, int max) {
        return read(() -> iterate(from, until, max, true));
    }

    @Override
    public List<KeyValue> scanBackwards(byte[] from, byte[] until, int max) {
        return read(() -> iterate(from, until, max, false));
    }

    @Override
    public void close() {
        store.gate.ifOpen(this::release);
    }

    void release() {
        gate.close(() -> {
            pointReads.close();
            store.database.releaseSnapshot(snapshot);
            store.forget(this);
        });
    }

    private List<KeyValue> iterate(byte[] from, byte[] until, int max, boolean forwards) throws RocksDBException {
        List<KeyValue> entries = new ArrayList<>(Math.min(max, 16));
        if (Arrays.compareUnsigned(from, until) >= 0) {
            return entries;
        }
        // The bounds keep the iterator from wading through deleted keys outside the range.
        try (Slice lower = new Slice(from);
                Slice upper = new Slice(until);
                ReadOptions bounded = new ReadOptions();
                RocksIterator iterator = store.database.newIterator(bounded.setSnapshot(snapshot)
                        .setIterateLowerBound(lower)
                        .setIterateUpperBound(upper))) {
            if (forwards) {
                iterator.seek(from);
            } else {
                iterator.seekToLast();
            }
            long bytes = 0;
            while (iterator.isValid()) {
                byte[] key = iterator.key();
                byte[] value = Checksums.unseal(key, iterator.value());
                entries.add(new KeyValue(key, value));
                bytes += value.length;
                if (entries.size() == max || bytes >= SCAN_BYTES) {
                    break;
                }
                if (forwards) {
                    iterator.next();
                } else {
                    iterator.prev();
                }
            }
            iterator.status();
        }
        return entries;
    }

    private <T extends @Nullable Object> T read(Read<T> read) {
        long storeStamp = store.gate.enter();
        try {
            long stamp = gate.enter();
            try {
                return read.run();
            } finally {
                gate.exit(stamp);
            }
        } catch (RocksDBException e) {
            throw RocksStore.failure(store.folder, "read", e);
        } finally {
            store.gate.exit(storeStamp);
        }
    }

    private interface Read<T extends @Nullable Object> {
        T run() throws RocksDBException;
    }
}
