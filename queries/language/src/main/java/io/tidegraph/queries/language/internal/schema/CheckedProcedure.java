package io.tidegraph.queries.language.internal.schema;

import io.tidegraph.EdgeType;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A procedure whose first argument is a payment. Planning shows it each call, so that a rule's mistakes show at its creation. */
public interface CheckedProcedure {
    /**
     * What planning knows of a call.
     *
     * @param type one that the payment can have
     * @param constants the arguments, each if it is a constant other than null
     * @param names those of all properties that the statement reads
     */
    record Known(EdgeType type, List<Optional<Object>> constants, Set<String> yielded, Set<String> names) {
        public Optional<Object> constant(int index) {
            return index < constants.size() ? constants.get(index) : Optional.empty();
        }
    }

    /**
     * Returns sentences that warn of likely mistakes.
     *
     * @throws IllegalArgumentException if the call could never succeed
     */
    List<String> check(Known call);
}
