package io.tidegraph.kv.internal.zones;

import io.tidegraph.kv.internal.layout.EdgeRecord;

/** The edges of one type from a time, inclusive, until another, exclusive. */
public record TimeSlice(int typeId, long from, long until) {
    public boolean holds(EdgeRecord edge) {
        return edge.typeId() == typeId && holds(edge.time());
    }

    public boolean holds(long time) {
        return from <= time && time < until;
    }

    /** Whether all of a zone's edges of the type lie in this slice. */
    public boolean encloses(Zone zone) {
        return from <= zone.leastTime() && zone.greatestTime() < until;
    }

    boolean overlaps(long leastTime, long greatestTime) {
        return from <= greatestTime && leastTime < until && from < until;
    }
}
