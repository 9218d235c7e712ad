package io.tidegraph.kv.internal.engine;

/** Takes puts and deletes. The last one for a key wins. */
public interface KvWriter extends KvSink {
    void delete(byte[] key);
}
