package io.tidegraph.kv.internal.engine;

/**
 * How to open an engine.
 *
 * @param nativeBytes the most memory that the engine may allocate for caches and write buffers
 */
public record EngineSettings(Mode mode, long nativeBytes) {
    /** What the store is opened for. */
    public enum Mode {
        /** Creating it, by {@link KvStore#ingest}. */
        BUILD,
        WRITE,
        READ
    }
}
