package io.tidegraph.queries.language.internal.exec;

import io.tidegraph.queries.language.internal.value.Expect;
import org.jspecify.annotations.Nullable;

/** A compiled expression. */
@FunctionalInterface
public interface Eval {
    @Nullable
    Object eval(QueryRun run);

    /** Whether a condition is true, rather than false or null. */
    default boolean holds(QueryRun run) {
        return Boolean.TRUE.equals(Expect.truth(eval(run)));
    }
}
