package io.tidegraph.kv.internal.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An ordered map of byte strings that never changes, and that threads may share. What it returns is the caller's. */
public interface KeyReader {
    /** A scan stops early once it holds this much, so only an empty result means the end. */
    int SCAN_BYTES = 1 << 20;

    byte @Nullable [] get(byte[] key);

    /** The first entries, at most {@code max}, with {@code from <= key < until}, ascending. */
    List<KeyValue> scan(byte[] from, byte[] until, int max);
}
