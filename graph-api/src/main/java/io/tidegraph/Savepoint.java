package io.tidegraph;

/** A point in a transaction to roll back to. Rolling back to it invalidates later savepoints, but not itself. */
public interface Savepoint {}
