package io.tidegraph.txn.internal.cache;

import it.unimi.dsi.fastutil.HashCommon;

/** A canonical key within one vertex type's key index. */
public record VertexKey(int indexId, Object key) {
    static int hash(int indexId, long key) {
        return (int) HashCommon.mix(key + ((long) indexId << 40));
    }

    /** An integer key itself, or else a hash of the key. */
    long bits() {
        return key instanceof Long whole ? whole : key.hashCode();
    }

    int spread() {
        return hash(indexId, bits());
    }
}
