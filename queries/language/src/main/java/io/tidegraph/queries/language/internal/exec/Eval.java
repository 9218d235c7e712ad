package io.tidegraph.queries.language.internal.exec;

import io.tidegraph.queries.language.internal.value.Expect;
import java.util.concurrent.atomic.AtomicReference;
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

    /** For a constant. It is worked out where it is first reached, so that a wrong one fails only there. */
    static Eval once(Eval constant) {
        AtomicReference<@Nullable Object> known = new AtomicReference<>();
        return run -> {
            if (known.get() == null) {
                known.set(constant.eval(run));
            }
            return known.get();
        };
    }
}
