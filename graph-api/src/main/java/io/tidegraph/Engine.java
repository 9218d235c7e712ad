package io.tidegraph;

/** The key-value engines. Both hold the same keys and values. */
public enum Engine {
    /** The default: faster reads and small jars. */
    LMDB,
    /** Takes more writes. Needs {@code org.rocksdb:rocksdbjni} on the class path. */
    ROCKSDB
}
