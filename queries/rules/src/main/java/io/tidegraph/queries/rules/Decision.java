package io.tidegraph.queries.rules;

import java.util.Map;

/** What the rules made of a payment that has an id. Immutable. */
public interface Decision {
    /** The verdict on this payment. A ruling has no subject and no evidence if it raised no alert, or that is deleted. */
    Verdict verdict();

    /** The version as which the deciding transaction committed. */
    long version();

    /** The rules that judged it, by name, each with its statement of that time. */
    Map<String, String> rules();
}
