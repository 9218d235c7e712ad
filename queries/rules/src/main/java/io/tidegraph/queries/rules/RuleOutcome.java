package io.tidegraph.queries.rules;

/** What a rule makes of a transaction, from the mildest to the gravest. Among several, the gravest holds. */
public enum RuleOutcome {
    /** The writes commit, and nothing else happens. */
    PASS,

    /** The writes commit, with the rule's action and an alert. */
    FLAG,

    /** The writes are undone, and nothing else happens. */
    SKIP,

    /** The writes are undone, and the rule's action and an alert commit in their place. */
    REFUSE;

    /** Whether the caller's writes are undone. */
    public boolean undoesWrites() {
        return this == SKIP || this == REFUSE;
    }
}
