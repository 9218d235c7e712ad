package io.tidegraph.kv.internal.runs;

import io.tidegraph.kv.internal.engine.KeyReader;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvScan;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A range of keys in several places, ascending. Of each key it gives the newest place's entry, even a deletion. */
public final class MergedScan {
    private final KvScan[] scans;
    private final @Nullable KeyValue[] heads;
    private int open;

    /** Takes the places oldest first. */
    public MergedScan(List<? extends KeyReader> places, byte[] from, byte[] until) {
        scans = new KvScan[places.size()];
        heads = new KeyValue[places.size()];
        for (KeyReader place : places) {
            scans[open] = new KvScan(place, from, until);
            heads[open] = scans[open].next();
            open += heads[open] == null ? 0 : 1;
        }
    }

    /** The next entry, or null at the end. */
    public @Nullable KeyValue next() {
        KeyValue least = null;
        int holder = -1;
        for (int i = 0; i < open; i++) {
            KeyValue head = heads[i];
            if (head != null) {
                int order = least == null ? -1 : Arrays.compareUnsigned(head.key(), least.key());
                if (order == 0) {
                    heads[holder] = scans[holder].next();
                }
                if (order <= 0) {
                    least = head;
                    holder = i;
                }
            }
        }
        if (least != null) {
            heads[holder] = scans[holder].next();
        }
        return least;
    }
}
