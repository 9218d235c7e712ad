package io.tidegraph.internal;

import io.tidegraph.IdCursor;
import io.tidegraph.Property;
import io.tidegraph.ReadTransaction;
import io.tidegraph.VertexType;
import org.jspecify.annotations.Nullable;

/**
 * In an open graph, a vertex type's indexes and the last part of its key also cover the vertices that have its name as
 * an extra label. Their values can be of any type. Every transaction of a store is one of these.
 */
public interface LabelIndexes {
    /** As {@link ReadTransaction#lookup}, among the vertices that have the property's owner as an extra label. */
    IdCursor lookupLabelled(Property property, Object value);

    /** As {@link ReadTransaction#lookupRange}, with at least one bound. Near a very long bound it may find too much. */
    IdCursor lookupLabelledRange(Property property, @Nullable Object from, @Nullable Object until);

    /** What a transaction that writes can do besides. */
    interface Writable {
        /**
         * Indexes a batch of the labelled vertices that are not yet covered, and returns whether none is left. Lookups
         * find those too, but must read each.
         */
        boolean fillLabelIndexes(VertexType type);
    }
}
