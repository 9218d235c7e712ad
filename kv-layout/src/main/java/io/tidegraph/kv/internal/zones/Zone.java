package io.tidegraph.kv.internal.zones;

import io.tidegraph.kv.internal.layout.EdgeRecord;

/**
 * Some records of one place, among which there may be edges of a {@link TimeSlice}. The two times are inclusive, and bound
 * all the records of the slice's type there.
 *
 * @param name equal for the same records in all snapshots of one open store
 * @param records how many records of any type and time must be read to visit the edges
 */
public record Zone(Object name, long leastTime, long greatestTime, long records, Edges edges) {
    /** The zone's edges that lie in the slice, in no order. */
    public interface Edges {
        void forEach(Visitor visitor);
    }

    /** Takes an edge's id and its record. */
    public interface Visitor {
        void accept(long edge, EdgeRecord record);
    }

    public Zone with(Edges others) {
        return new Zone(name, leastTime, greatestTime, records, others);
    }
}
