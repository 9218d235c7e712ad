package io.tidegraph.queries.rules.internal;

import io.tidegraph.Budget;
import io.tidegraph.Edge;
import io.tidegraph.Savepoint;
import io.tidegraph.Transaction;
import io.tidegraph.internal.HookTransaction;
import io.tidegraph.queries.language.QueryException;
import io.tidegraph.queries.language.internal.value.Names;
import io.tidegraph.queries.rules.RuleOutcome;
import io.tidegraph.queries.rules.Ruling;
import io.tidegraph.queries.rules.Verdict;
import io.tidegraph.queries.rules.internal.ApiRecords.GivenVerdict;
import io.tidegraph.spi.Changes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Holds a transaction's writes against the rules, and carries out the verdict. */
public final class Enforcement {
    /** A section of the catalog that stays empty. A user who may write to it may invoke rules. */
    private static final String INVOKE = "invoke";

    private static final Verdict PASSED = new GivenVerdict(RuleOutcome.PASS, List.of());

    private final HookTransaction tx;
    private final List<Evaluation> gravest = new ArrayList<>();
    private RuleOutcome outcome = RuleOutcome.PASS;

    public Enforcement(Transaction tx) {
        this.tx = (HookTransaction) tx;
    }

    public Verdict check() {
        return tx.runAs(null, () -> {
            if (!outcome.undoesWrites()) {
                runAlwaysOn();
            }
            return gravest.isEmpty() ? passed() : carryOut();
        });
    }

    public Verdict invoke(String name, Map<String, ? extends @Nullable Object> arguments) {
        tx.catalog().remove(INVOKE, "");
        StoredRule rule = tx.runAs(null, () -> RuleBook.named(tx, name));
        if (rule.definition().isAlwaysOn() || rule.suspended()) {
            throw new QueryException(
                    QueryException.Kind.SEMANTIC,
                    "The rule " + Names.quote(name) + " is " + (rule.suspended() ? "suspended" : "always on")
                            + ", so it cannot be invoked");
        }
        if (rule.definition().query.writes(tx)
                && tx.changes().addedEdges().length > tx.uncheckedChanges().addedEdges().length) {
            throw new QueryException(
                    QueryException.Kind.SEMANTIC,
                    "A refusal by " + Names.quote(name)
                            + " would undo a payment that has already passed in this transaction; give each its own");
        }
        Savepoint before = tx.savepoint();
        try {
            weigh(Evaluation.of(tx, rule, arguments));
            return check();
        } catch (RuntimeException failure) {
            tx.rollbackTo(before);
            throw failure;
        }
    }

    private void runAlwaysOn() {
        long[] added = uncheckedPayments();
        List<StoredRule> rules = added.length == 0
                ? List.of()
                : RuleBook.all(tx).stream()
                        .filter(rule -> !rule.suspended() && rule.definition().isAlwaysOn())
                        .toList();
        for (int i = 0; i < added.length && !rules.isEmpty(); i++) {
            Edge edge = tx.edge(added[i]);
            for (StoredRule rule : rules) {
                if (rule.definition().edgeTypes.contains(edge.type().name())) {
                    // Every role may read the graph, so only a rule that calls procedures needs its owner's rights
                    // checked.
                    String user =
                            rule.definition().callsProcedures() ? rule.owner().orElse(null) : null;
                    Evaluation evaluation = tx.runAs(user, () -> Evaluation.of(tx, rule, edge));
                    if (evaluation.outcome() != RuleOutcome.PASS) {
                        weigh(evaluation);
                    }
                }
            }
        }
    }

    /**
     * Includes new edges that were changed after an early check, which would otherwise commit with values that no rule
     * has seen.
     */
    private long[] uncheckedPayments() {
        Changes unchecked = tx.uncheckedChanges();
        long[] updated = unchecked.updatedEdges();
        if (updated.length == 0) {
            return unchecked.addedEdges();
        }
        long[] added = tx.changes().addedEdges();
        return LongStream.concat(
                        LongStream.of(updated).filter(edge -> Arrays.binarySearch(added, edge) >= 0),
                        LongStream.of(unchecked.addedEdges()))
                .toArray();
    }

    private void weigh(Evaluation evaluation) {
        if (evaluation.outcome().compareTo(outcome) > 0) {
            outcome = evaluation.outcome();
            gravest.clear();
        }
        if (evaluation.outcome() == outcome) {
            gravest.add(evaluation);
        }
    }

    private Verdict passed() {
        tx.markChecked();
        return PASSED;
    }

    /**
     * Runs the actions and raises the alerts outside the caller's budget, so that running out cannot leave them half
     * done.
     */
    private Verdict carryOut() {
        List<Ruling> rulings = new ArrayList<>();
        return tx.within(Budget.UNLIMITED, () -> {
            List<EvaluationReport> reports = reports();
            Runnable consequences = () -> reports.forEach(report -> rulings.add(raise(report)));
            if (outcome.undoesWrites()) {
                tx.replaceWrites(consequences);
            } else {
                if (outcome == RuleOutcome.FLAG && reports.stream().noneMatch(EvaluationReport::isAboutPayments)) {
                    // This alert concerns no payment, so a later skip or refusal in the transaction must not undo it.
                    tx.insist(consequences);
                } else {
                    consequences.run();
                }
                tx.markChecked();
            }
            return new GivenVerdict(outcome, rulings);
        });
    }

    private List<EvaluationReport> reports() {
        long[] added = tx.changes().addedEdges();
        LongPredicate undone = edge -> outcome.undoesWrites() && Arrays.binarySearch(added, edge) >= 0;
        return gravest.stream()
                .map(evaluation -> new EvaluationReport(
                        tx,
                        evaluation,
                        evaluation.edge() != null
                                ? List.of(evaluation.edge())
                                : LongStream.of(added).mapToObj(tx::edge).toList(),
                        undone))
                .toList();
    }

    /** A payment that has had this alert gets no second one, and sets off no second action. */
    private Ruling raise(EvaluationReport report) {
        Optional<String> id = outcome == RuleOutcome.FLAG || outcome == RuleOutcome.REFUSE
                ? AlertLog.newId(tx, report)
                : Optional.empty();
        if (id.isEmpty()) {
            return report.ruling(Optional.empty());
        }
        Ruling ruling = report.ruling(new Action(tx).run(report.evaluation));
        AlertLog.add(tx, id.get(), ruling, report.cited);
        return ruling;
    }
}
