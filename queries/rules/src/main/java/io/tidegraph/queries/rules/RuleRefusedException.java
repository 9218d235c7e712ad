package io.tidegraph.queries.rules;

import io.tidegraph.RefusedException;

/** A rule refused or skipped a transaction at its commit. A refusal's action and alert are durable. */
public final class RuleRefusedException extends RefusedException {
    private static final long serialVersionUID = 1L;

    private final transient Verdict verdict;

    /** With a message for the user, and the verdict behind it. */
    public RuleRefusedException(String message, Verdict verdict) {
        super(message);
        this.verdict = verdict;
    }

    /** Which rules turned it down, with their evidence. */
    public Verdict verdict() {
        return verdict;
    }
}
