package io.tidegraph.kv.internal.zones;

import io.tidegraph.kv.internal.layout.EdgeRecord;

/** The edges of one type from a time, inclusive, until another, exclusive. */
public record TimeSlice(int typeId, long from, long until) {
    public boolean holds(EdgeRecord edge) {
        return edge.typeId() == typeId && overlaps(edge.time(), edge.time());
    }

    boolean overlaps(long leastTime, long greatestTime) {
        return from <= greatestTime && leastTime < until && from < until;
    }
}
