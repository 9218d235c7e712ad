package io.tidegraph.kv.internal.runs;

import io.tidegraph.kv.internal.engine.KeyReader;
import io.tidegraph.kv.internal.engine.KvScan;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.layout.StoreCodec;
import io.tidegraph.kv.internal.zones.TimeSlice;
import io.tidegraph.kv.internal.zones.Zone;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * A fixed state of a store, whatever its format. Its runs are read through {@link Runs}, never by their keys, and all
 * other entries by the keys of {@link Keys}.
 */
public interface StoreSnapshot extends KeyReader, Runs, AutoCloseable {
    StoreCodec codec();

    boolean hasZones();

    /** The zones that together have each edge of a slice once, if the store {@link #hasZones}. It reads no edge. */
    List<Zone> zones(TimeSlice slice);

    /** For a check: names the edges that have a stored record which no zone would lead to. */
    void findUnzoned(LongConsumer edges);

    /** For a check: the entries of each set of stored runs, in the order of their keys. */
    List<KvScan> storedBlocks();

    /** Closing twice is harmless. */
    @Override
    void close();
}
