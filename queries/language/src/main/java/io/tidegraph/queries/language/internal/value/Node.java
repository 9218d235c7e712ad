package io.tidegraph.queries.language.internal.value;

/** A vertex within a query. Its properties are read when they are asked for. */
public record Node(long id) {}
