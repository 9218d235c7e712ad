package io.tidegraph.kv.internal.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fixed state of a store, which threads may share. It returns copies, so no native memory escapes. */
public interface KvSnapshot extends AutoCloseable {
    /** A scan stops early once it holds this much, so only an empty result means the end. */
    int SCAN_BYTES = 1 << 20;

    byte @Nullable [] get(byte[] key);

    /** The first entries, at most {@code max}, with {@code from <= key < until}, ascending. */
    List<KeyValue> scan(byte[] from, byte[] until, int max);

    /** The last entries, at most {@code max}, with {@code from <= key < until}, descending. */
    List<KeyValue> scanBackwards(byte[] from, byte[] until, int max);

    @Override
    void close();
}
