package io.tidegraph.queries.rules.internal;

import io.tidegraph.ReadTransaction;
import io.tidegraph.SchemaException;
import io.tidegraph.Transaction;
import io.tidegraph.internal.HookTransaction;
import io.tidegraph.queries.language.QueryException;
import io.tidegraph.queries.language.internal.value.Names;
import io.tidegraph.queries.rules.RuleOutcome;
import io.tidegraph.queries.rules.RuleRefusedException;
import io.tidegraph.queries.rules.Ruling;
import io.tidegraph.queries.rules.Verdict;
import io.tidegraph.spi.Changes;
import io.tidegraph.spi.CommitHook;

/** Runs the always-on rules before every commit. The store finds it by its feature. */
public final class RuleHook implements CommitHook {
    private static final int MAX_EVIDENCE_CHARS = 1000;

    @Override
    public String feature() {
        return RuleBook.RULES;
    }

    @Override
    public void beforeCommit(Transaction transaction, Changes changes) {
        HookTransaction tx = (HookTransaction) transaction;
        if (tx.changesSchema()) {
            RuleBook.all(tx).stream()
                    .filter(rule -> !rule.suspended())
                    .forEach(rule -> requireFit(tx, rule.definition()));
        }
        Verdict verdict = new Enforcement(tx).check();
        if (verdict.outcome().undoesWrites()) {
            tx.refuse(new RuleRefusedException(describe(verdict), verdict));
        }
    }

    @Override
    public boolean retains(ReadTransaction transaction, long edge) {
        return AlertLog.cites(transaction, edge);
    }

    /** Refuses a change of the schema that breaks a rule, since that rule would then refuse every payment. */
    private static void requireFit(ReadTransaction tx, RuleDefinition rule) {
        try {
            rule.requireFit(tx);
        } catch (QueryException unfit) {
            throw new SchemaException("Not committed: the rule " + Names.quote(rule.name)
                    + " would no longer fit the schema; suspend, replace or drop it first. " + unfit.getMessage());
        }
    }

    private static String describe(Verdict verdict) {
        Ruling first = verdict.rulings().get(0);
        int more = verdict.rulings().size() - 1;
        String evidence = first.evidence().isEmpty() || first.evidence().get(0).isEmpty()
                ? ""
                : ". Evidence: " + first.evidence().get(0);
        return "Not committed: " + (verdict.outcome() == RuleOutcome.SKIP ? "skipped" : "refused") + " by the rule "
                + Names.quote(first.rule())
                + (more > 0 ? ", and " + more + " more times" : "")
                + first.problem().map(problem -> ". " + problem).orElse("")
                + (evidence.length() > MAX_EVIDENCE_CHARS
                        ? evidence.substring(0, MAX_EVIDENCE_CHARS) + "..."
                        : evidence);
    }
}
