package io.tidegraph.kv.internal.engine;

/**
 * How to open an engine.
 *
 * @param nativeBytes the most memory that the engine may allocate for caches and write buffers
 * @param holdsPages whether the store has format 2. Its values are then pages, and each write is backed by the store's
 *     own log until it is synced.
 */
public record EngineSettings(Mode mode, long nativeBytes, boolean holdsPages) {
    public EngineSettings(Mode mode, long nativeBytes) {
        this(mode, nativeBytes, false);
    }

    /** What the store is opened for. */
    public enum Mode {
        /** Creating it, by {@link KvStore#ingest}. */
        BUILD,
        WRITE,
        READ,
        /** Reading the last state before the first damaged record of the engine's log. */
        READ_UNTIL_DAMAGE,
        /** Reading all sound records of that log. The state has holes, and only shows how far the store had got. */
        READ_PAST_DAMAGE;

        public boolean refusesDamage() {
            return this != READ_UNTIL_DAMAGE && this != READ_PAST_DAMAGE;
        }

        public boolean writes() {
            return this == BUILD || this == WRITE;
        }
    }
}
