package io.tidegraph.kv.internal.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fixed state of an engine. It returns copies, so no native memory escapes. */
public interface KvSnapshot extends KeyReader, AutoCloseable {
    /** The last entries, at most {@code max}, with {@code from <= key < until}, descending. */
    List<KeyValue> scanBackwards(byte[] from, byte[] until, int max);

    /**
     * The first entry with {@code from <= key < until}. Unlike a scan it need not look for damage around that entry, so
     * the caller must be able to tell from the value that none was passed over.
     */
    default @Nullable KeyValue first(byte[] from, byte[] until) {
        List<KeyValue> found = scan(from, until, 1);
        return found.isEmpty() ? null : found.get(0);
    }

    @Override
    void close();
}
