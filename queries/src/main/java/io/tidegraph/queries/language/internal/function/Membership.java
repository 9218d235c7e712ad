package io.tidegraph.queries.language.internal.function;

import io.tidegraph.queries.language.internal.exec.Eval;
import io.tidegraph.queries.language.internal.exec.Run;
import io.tidegraph.queries.language.internal.value.Comparison;
import io.tidegraph.queries.language.internal.value.Expect;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operator IN. A list that a run searches again and again gets a {@link ListIndex}, which is kept in a slot. */
public record Membership(Eval subject, Eval list, int stateSlot) implements Eval {
    private static final int SHORT_LIST = 8;

    /** Building an index takes about as long as this many searches without one. */
    private static final int SEARCHES_BEFORE_INDEX = 3;

    private static final class Last {
        private List<?> list = List.of();

        private int searches;
        private @Nullable ListIndex index;
    }

    @Override
    public @Nullable Object eval(Run run) {
        Object value = subject.eval(run);
        Object given = list.eval(run);
        if (given == null) {
            return null;
        }
        List<?> elements = Expect.list(given);
        if (value == null) {
            return elements.isEmpty() ? Boolean.FALSE : null;
        }
        ListIndex index = elements.size() > SHORT_LIST ? indexOf(run, elements) : null;
        return index == null ? scan(run, value, elements) : index.contains(value);
    }

    /** True if an element equals the value, else null if a null leaves that open for any, else false. */
    static @Nullable Boolean scan(Run run, Object value, List<?> elements) {
        Boolean found = false;
        for (Object element : elements) {
            Boolean same = Comparison.equal(value, element, run.meter);
            if (same == null) {
                found = null;
            } else if (same) {
                return true;
            }
        }
        return found;
    }

    @SuppressWarnings("ReferenceEquality") // Comparing the lists would cost as much as searching one.
    private @Nullable ListIndex indexOf(Run run, List<?> elements) {
        Last last = run.row[stateSlot] instanceof Last known ? known : new Last();
        run.row[stateSlot] = last;
        if (last.list != elements) {
            if (last.index != null) {
                last.index.close();
            }
            last.list = elements;
            last.searches = 0;
            last.index = null;
        }
        if (last.index == null && ++last.searches > SEARCHES_BEFORE_INDEX) {
            last.index = new ListIndex(run, elements);
        }
        return last.index;
    }
}
