package io.tidegraph.kv.internal.layer;

import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.layout.Keys;
import org.jspecify.annotations.Nullable;

/** Fills the {@link KeyFilter} of a new table's index entries as they are written, which spares readers the misses. */
final class FilterWriter {
    /** The hashes are added in batches, so that their misses of the processor's cache overlap. */
    private final long[] pending = new long[256];

    private final long[] words;
    private int pendingCount;
    private byte @Nullable [] first;

    /** With no bytes, it does nothing. */
    FilterWriter(long bytes) {
        words = new long[(int) (bytes / Long.BYTES)];
    }

    void add(byte[] key) {
        if (key[0] == Keys.INDEXES && words.length > 0) {
            first = first == null ? key : first;
            pending[pendingCount++] = KeyOrder.hash(key, 0, key.length);
            if (pendingCount == pending.length) {
                flush();
            }
        }
    }

    /** Follows each commit of the table, which is then complete below {@code bound}. */
    void offerTo(KeyFilter filter, byte[] bound) {
        if (first != null) {
            filter.adopt(words, first, bound);
        }
    }

    /**
     * Comes before each commit of the table. A reader who sees that commit may set bits in the same words, and one of
     * two threads that set bits at once could undo the other's.
     */
    void flush() {
        for (int i = 0; i < pendingCount; i++) {
            KeyFilter.add(words, pending[i]);
        }
        pendingCount = 0;
    }
}
