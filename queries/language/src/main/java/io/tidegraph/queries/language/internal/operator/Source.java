package io.tidegraph.queries.language.internal.operator;

import io.tidegraph.queries.language.internal.exec.Run;

/** A step of a plan. Immutable, so that many runs can share it. */
@FunctionalInterface
public interface Source {
    Rows start(Run run);
}
