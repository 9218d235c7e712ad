package io.tidegraph;

/**
 * Vertex or edge ids, read as needed. It holds no resource, so it can be abandoned. Whether it shows writes that its
 * transaction makes after it was created is not defined.
 */
public interface IdCursor {
    /** Moves to the next id. Returns false at the end. */
    boolean next();

    /** The id that the last successful {@link #next} moved to. */
    long id();
}
