package io.tidegraph.spi;

/**
 * The ids of what a transaction wrote, each in rising order. An element added and then deleted is in none. Do not
 * change the arrays.
 */
public interface Changes {
    /** The vertices that are new. */
    long[] addedVertices();

    /** The vertices whose properties or labels were set. */
    long[] updatedVertices();

    /** The vertices that are gone, and so cannot be read. */
    long[] deletedVertices();

    /** The edges that are new. */
    long[] addedEdges();

    /** The edges whose properties were set. */
    long[] updatedEdges();

    /** The edges deleted by themselves; those that went with a deleted vertex may be missing. */
    long[] deletedEdges();
}
