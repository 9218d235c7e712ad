package io.tidegraph.kv.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Appends to a new LMDB store, which fills its pages completely. */
final class LmdbIngest implements KvIngest {
    private static final int CHUNK_BYTES = 2 << 20;
    private static final int ENTRY_OVERHEAD_BYTES = 64;

    private final LmdbStore store;
    private final AscendingKeys order = new AscendingKeys();
    // Gathered on the heap, because an LMDB write transaction must end on the thread that began it.
    private final List<Map.Entry<byte[], byte @Nullable []>> chunk = new ArrayList<>();
    private long chunkBytes;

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
        }
    }

    @Override
    public void finish() {
        flush();
        store.sync();
    }

    @Override
    public void close() {
        chunk.clear();
    }

    private void flush() {
        store.append(chunk);
        chunk.clear();
        chunkBytes = 0;
    }
}
