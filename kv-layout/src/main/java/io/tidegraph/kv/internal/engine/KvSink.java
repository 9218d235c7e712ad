package io.tidegraph.kv.internal.engine;

/** Takes keys and values. */
@FunctionalInterface
public interface KvSink {
    void put(byte[] key, byte[] value);
}
