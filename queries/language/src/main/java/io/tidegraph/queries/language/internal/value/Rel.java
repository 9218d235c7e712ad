package io.tidegraph.queries.language.internal.value;

import io.tidegraph.Direction;
import io.tidegraph.Edge;
import io.tidegraph.EdgeCursor;
import io.tidegraph.EdgeType;
import io.tidegraph.Property;
import io.tidegraph.ReadTransaction;
import org.jspecify.annotations.Nullable;

/** An edge within a query, with those of its properties that the cursor that found it had at hand. */
public final class Rel {
    public static final Property[] NOTHING = {};
    private static final Object[] EMPTY = {};

    public final long id;
    public final EdgeType type;
    public final long source;
    public final long target;
    public final long time;
    public final Property[] carried;
    public final @Nullable Object[] values;

    private Rel(long id, EdgeType type, long source, long target, long time, Property[] carried) {
        this.id = id;
        this.type = type;
        this.source = source;
        this.target = target;
        this.time = time;
        this.carried = carried;
        this.values = carried.length == 0 ? EMPTY : new Object[carried.length];
    }

    public static Rel of(Edge edge) {
        return new Rel(edge.id(), edge.type(), edge.source(), edge.target(), edge.time(), NOTHING);
    }

    /** The edge at a cursor that was opened at the vertex {@code near}. */
    public static Rel at(EdgeCursor cursor, long near, Property[] carried) {
        boolean out = cursor.direction() == Direction.OUT;
        long far = cursor.neighbour();
        Rel edge = new Rel(cursor.edgeId(), cursor.type(), out ? near : far, out ? far : near, cursor.time(), carried);
        for (int i = 0; i < carried.length; i++) {
            edge.values[i] = cursor.get(carried[i]);
        }
        return edge;
    }

    /** Stands for all edges that have one value of a property, where nothing else of them is read. */
    public static Rel standIn(EdgeType type, Property property, @Nullable Object value) {
        Rel edge = new Rel(
                ReadTransaction.NONE, type, ReadTransaction.NONE, ReadTransaction.NONE, 0, new Property[] {property});
        edge.values[0] = value;
        return edge;
    }

    public long other(long end) {
        return end == source ? target : source;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rel edge && id == edge.id;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(id);
    }
}
