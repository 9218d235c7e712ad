package io.tidegraph.queries.language;

/** A kind of change that a {@link Result} counts. */
public enum Update {
    VERTICES_CREATED,
    VERTICES_DELETED,
    EDGES_CREATED,
    EDGES_DELETED,
    PROPERTIES_SET,
    LABELS_ADDED,
    LABELS_REMOVED
}
