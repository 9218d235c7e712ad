package io.tidegraph.queries.rules;

import java.util.List;

/** What the rules made of a transaction's writes: the gravest outcome, and the rulings that had it. */
public record Verdict(RuleOutcome outcome, List<Ruling> rulings) {
    public Verdict {
        rulings = List.copyOf(rulings);
    }
}
