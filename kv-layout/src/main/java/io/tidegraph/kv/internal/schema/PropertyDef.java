package io.tidegraph.kv.internal.schema;

import io.tidegraph.Indexing;
import io.tidegraph.ValueType;

/**
 * A property as stored.
 *
 * @param slot its place in a record, never reused
 * @param column its place in a block's rows, never reused; {@link #COLD} if it has none
 * @param indexId {@link #NO_INDEX} if {@code indexing} is none
 * @param indexReady false while existing elements are still being added to the index
 */
record PropertyDef(
        int slot, String name, ValueType type, int column, Indexing indexing, int indexId, boolean indexReady) {
    static final int COLD = -1;
    static final int NO_INDEX = 0;

    PropertyDef withIndex(Indexing newIndexing, int newIndexId, boolean ready) {
        return new PropertyDef(slot, name, type, column, newIndexing, newIndexId, ready);
    }
}
