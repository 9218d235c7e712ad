package io.tidegraph.kv.internal.engine;

/** Takes the contents of a new store in strictly ascending key order, bypassing transactions. It keeps the arrays. */
public interface KvIngest extends KvSink, AutoCloseable {
    /** Makes everything durable. */
    void finish();

    @Override
    void close();
}
