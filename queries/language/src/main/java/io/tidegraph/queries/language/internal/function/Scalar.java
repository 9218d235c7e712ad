package io.tidegraph.queries.language.internal.function;

import io.tidegraph.queries.language.internal.exec.Run;
import org.jspecify.annotations.Nullable;

/** A function of arguments that are not null. */
@FunctionalInterface
public interface Scalar {
    @Nullable
    Object apply(Run run, Object[] arguments);
}
