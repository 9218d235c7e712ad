package io.tidegraph.queries.language.internal.function;

import io.tidegraph.queries.language.internal.exec.QueryRun;
import org.jspecify.annotations.Nullable;

/** A function of arguments that are not null. */
@FunctionalInterface
public interface Scalar {
    @Nullable
    Object apply(QueryRun run, Object[] arguments);
}
