package io.tidegraph.queries.rules;

import java.util.List;

/** What the rules made of a transaction's writes. Immutable. */
public interface Verdict {
    /** The gravest outcome of any rule. */
    RuleOutcome outcome();

    /** The rulings that had that outcome. An always-on rule that passes gives none. */
    List<Ruling> rulings();
}
