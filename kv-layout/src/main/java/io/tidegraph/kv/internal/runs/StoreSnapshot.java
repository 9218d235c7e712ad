package io.tidegraph.kv.internal.runs;

import io.tidegraph.kv.internal.engine.KeyReader;
import io.tidegraph.kv.internal.engine.KvScan;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.layout.StoreCodec;
import java.util.List;

/**
 * A fixed state of a store, whatever its format. Its runs are read through {@link Runs}, never by their keys, and all
 * other entries by the keys of {@link Keys}.
 */
public interface StoreSnapshot extends KeyReader, Runs, AutoCloseable {
    StoreCodec codec();

    /** For a check: the entries of each set of stored runs, in the order of their keys. */
    List<KvScan> storedBlocks();

    /** Closing twice is harmless. */
    @Override
    void close();
}
