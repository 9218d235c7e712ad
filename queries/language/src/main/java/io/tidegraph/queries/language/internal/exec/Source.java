package io.tidegraph.queries.language.internal.exec;

/** A step of a plan. Immutable, so that many runs can share it. */
@FunctionalInterface
public interface Source {
    Rows start(Run run);
}
