package io.tidegraph.queries.language;

/** A kind of change that a {@link Result} counts. */
public enum Update {
    /** Vertices added. */
    VERTICES_CREATED,
    /** Vertices deleted. */
    VERTICES_DELETED,
    /** Edges added. */
    EDGES_CREATED,
    /** Edges deleted. */
    EDGES_DELETED,
    /** Values of properties set or removed. */
    PROPERTIES_SET,
    /** Labels given to vertices. */
    LABELS_ADDED,
    /** Labels taken from vertices. */
    LABELS_REMOVED
}
