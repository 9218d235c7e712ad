package io.tidegraph.kv.internal.engine.lmdb;

import io.tidegraph.kv.internal.engine.AscendingKeys;
import io.tidegraph.kv.internal.engine.Background;
import io.tidegraph.kv.internal.engine.KvIngest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Appends to a new LMDB store, which fills its pages completely. */
final class LmdbIngest implements KvIngest {
    private static final int CHUNK_BYTES = 2 << 20;
    private static final int CHUNKS_BETWEEN_SYNCS = 8;
    private static final int ENTRY_OVERHEAD_BYTES = 64;

    private final LmdbStore store;
    private final AscendingKeys order = new AscendingKeys();
    // Gathered on the heap, because an LMDB write transaction must end on the thread that began it.
    private final List<Map.Entry<byte[], byte @Nullable []>> chunk = new ArrayList<>();
    private final Background earlySync = new Background();
    private long chunkBytes;
    private int unsyncedChunks;

    LmdbIngest(LmdbStore store) {
        this.store = store;
    }

    @Override
    public void put(byte[] key, byte[] value) {
        order.accept(key, value);
        chunk.add(Map.entry(key, value));
        chunkBytes += key.length + value.length + ENTRY_OVERHEAD_BYTES;
        if (chunkBytes >= CHUNK_BYTES) {
            flush();
            // The disk works while the processors do, which leaves little for the last sync.
            if (++unsyncedChunks >= CHUNKS_BETWEEN_SYNCS && !earlySync.isBusy()) {
                unsyncedChunks = 0;
                earlySync.start(store::sync);
            }
        }
    }

    @Override
    public void finish() {
        flush();
        earlySync.await();
        store.sync();
    }

    @Override
    public void close() {
        earlySync.abandon();
        chunk.clear();
    }

    private void flush() {
        store.append(chunk);
        chunk.clear();
        chunkBytes = 0;
    }
}
