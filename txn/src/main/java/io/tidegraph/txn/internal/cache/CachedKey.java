package io.tidegraph.txn.internal.cache;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The vertex that a key leads to, or that it leads to none. */
final class CachedKey extends MarkedEntry {
    private static final int OVERHEAD_BYTES = 48;
    private static final int PART_OVERHEAD_BYTES = 56;

    final int indexId;
    final long bits;
    /** Null for an integer key, which {@link #bits} holds in full. */
    final @Nullable Object key;

    final long vertex;

    CachedKey(VertexKey key, long vertex, long since) {
        super(since);
        indexId = key.indexId();
        bits = key.bits();
        this.key = key.key() instanceof Long ? null : key.key();
        this.vertex = vertex;
    }

    boolean matches(int otherIndexId, long otherBits, @Nullable Object otherKey) {
        return bits == otherBits && indexId == otherIndexId && (key == null || key.equals(otherKey));
    }

    @Override
    public int weightBytes() {
        return OVERHEAD_BYTES + (key == null ? 0 : weigh(key));
    }

    private static int weigh(Object part) {
        if (part instanceof List<?> parts) {
            return PART_OVERHEAD_BYTES
                    + parts.stream().mapToInt(CachedKey::weigh).sum();
        }
        return PART_OVERHEAD_BYTES + (part instanceof String text ? 2 * text.length() : 0);
    }
}
