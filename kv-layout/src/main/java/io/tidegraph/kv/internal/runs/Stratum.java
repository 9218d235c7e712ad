package io.tidegraph.kv.internal.runs;

import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.engine.KeyReader;
import io.tidegraph.kv.internal.zones.TimeSlice;
import io.tidegraph.kv.internal.zones.Zone;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one place, a layer or the recent commits, says about a store. A newer place overrules an older one. */
public interface Stratum extends KeyReader {
    /** The value of a key that this place deletes. Compare by {@link #isDeleted}. */
    @SuppressWarnings("MutablePublicArray") // It is empty.
    byte[] DELETED = new byte[0];

    static boolean isDeleted(byte[] value) {
        return value == DELETED;
    }

    /** As {@link #get(byte[])}, for a caller that has the key's {@link KeyOrder#hash}. */
    byte @Nullable [] get(byte[] key, long hash);

    /** Reads the word that a lookup will need first, so that several places' misses of the processor's cache overlap. */
    long touch(byte space, long hash);

    @Override
    default byte @Nullable [] get(byte[] key) {
        return get(key, KeyOrder.hash(key, 0, key.length));
    }

    /** About how many entries it has in a key space. It only serves to size a filter. */
    long entriesIn(byte space);

    /** Adds this place's pieces of a run, the removals first. */
    void addPieces(long run, List<RunPiece> pieces);

    /** Adds streams of this place's runs from {@code firstRun} on, the removals first. */
    void addStreams(long firstRun, List<RunStream> streams);

    /** Adds the zones that have this place's records of a slice, whether or not a newer place overrules them. */
    void addZones(TimeSlice slice, List<Zone> zones);
}
