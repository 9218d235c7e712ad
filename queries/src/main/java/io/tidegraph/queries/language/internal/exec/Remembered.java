package io.tidegraph.queries.language.internal.exec;

import io.tidegraph.queries.language.internal.value.Node;
import org.jspecify.annotations.Nullable;

/**
 * A subquery that is not run again while its inputs stay the same, such as one about a vertex that is asked for each of
 * its edges. Once the statement has written, nothing is remembered.
 */
public final class Remembered implements Eval {
    private final Eval subquery;
    private final int[] inputs;
    private final int stateSlot;

    private static final class Last {
        private @Nullable Object[] inputs = {};
        private @Nullable Object answer;
    }

    public Remembered(Eval subquery, int[] inputs, int stateSlot) {
        this.subquery = subquery;
        this.inputs = inputs;
        this.stateSlot = stateSlot;
    }

    @Override
    public @Nullable Object eval(Run run) {
        if (run.editor == null && run.row[stateSlot] instanceof Last last && isCurrent(last, run)) {
            return last.answer;
        }
        Last last = new Last();
        last.inputs = run.save(inputs);
        last.answer = subquery.eval(run);
        run.row[stateSlot] = last;
        return last.answer;
    }

    @SuppressWarnings("ReferenceEquality") // Comparing long lists could cost more than the subquery.
    private boolean isCurrent(Last last, Run run) {
        for (int i = 0; i < inputs.length; i++) {
            Object now = run.row[inputs[i]];
            if (now != last.inputs[i] && !(now instanceof Node && now.equals(last.inputs[i]))) {
                return false;
            }
        }
        return true;
    }
}
