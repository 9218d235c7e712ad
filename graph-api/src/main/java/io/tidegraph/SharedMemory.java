package io.tidegraph;

/**
 * Memory that several queries draw on, as those of a server do. Applications implement it, and give it to {@link
 * Budget#withSharedMemory}. It is called on the transaction's thread.
 */
public interface SharedMemory {
    /** Takes memory that is within the query's own budget. This may wait for it, or throw to refuse it. */
    void reserve(long bytes);

    /** Gives back memory that was reserved. A query that ends need not have given back all of it. */
    void release(long bytes);
}
