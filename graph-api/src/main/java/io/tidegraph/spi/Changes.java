package io.tidegraph.spi;

/** The ids of what a transaction wrote, each in rising order. An element added and then deleted is in none. */
public interface Changes {
    long[] addedVertices();

    long[] updatedVertices();

    long[] deletedVertices();

    long[] addedEdges();

    long[] updatedEdges();

    /** The edges deleted by themselves; those that went with a deleted vertex may be missing. */
    long[] deletedEdges();
}
