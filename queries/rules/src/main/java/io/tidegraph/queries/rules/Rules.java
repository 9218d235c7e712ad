package io.tidegraph.queries.rules;

import io.tidegraph.EdgeType;
import io.tidegraph.ReadTransaction;
import io.tidegraph.Transaction;
import io.tidegraph.Window;
import io.tidegraph.queries.rules.internal.AlertLog;
import io.tidegraph.queries.rules.internal.Decisions;
import io.tidegraph.queries.rules.internal.Enforcement;
import io.tidegraph.queries.rules.internal.RuleBook;
import io.tidegraph.queries.rules.internal.Trial;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Manages and invokes a graph's rules, and reads their alerts. Always-on rules need no call: they run at every commit,
 * which throws {@link RuleRefusedException} if one refuses.
 *
 * <pre>{@code
 * Verdict verdict = graph.write(tx -> {
 *     tx.addEdgeOnce(transfer, payer, payee, payment);
 *     return Rules.check(tx);
 * });
 * }</pre>
 */
public final class Rules {
    private Rules() {}

    /**
     * Runs a {@code CREATE RULE} statement, and logs its {@linkplain #warnings warnings}.
     *
     * @throws io.tidegraph.queries.language.QueryException if it is wrong, does not suit the schema, or its name is
     *     taken
     */
    public static void create(Transaction tx, String statement) {
        RuleBook.create(tx, statement);
    }

    /**
     * What may make a rule decide wrongly or slowly: a sum across currencies, a window that a late payment would fool, or a plan
     * that lists exponentially many paths.
     *
     * @throws io.tidegraph.queries.language.QueryException if there is no such rule
     */
    public static List<String> warnings(ReadTransaction tx, String rule) {
        return RuleBook.warnings(tx, rule);
    }

    /** In the order of their names, which is also that in which they run. */
    public static List<Rule> list(ReadTransaction tx) {
        return RuleBook.list(tx);
    }

    /**
     * Stops a rule from running, and from being invoked.
     *
     * @throws io.tidegraph.queries.language.QueryException if there is no such rule
     */
    public static void suspend(Transaction tx, String rule) {
        RuleBook.setSuspended(tx, rule, true);
    }

    /**
     * Lets a suspended rule run again.
     *
     * @throws io.tidegraph.queries.language.QueryException if there is no such rule, or it no longer suits the schema
     */
    public static void resume(Transaction tx, String rule) {
        RuleBook.setSuspended(tx, rule, false);
    }

    /**
     * Deletes a rule. Its alerts stay.
     *
     * @throws io.tidegraph.queries.language.QueryException if there is no such rule
     */
    public static void drop(Transaction tx, String rule) {
        RuleBook.drop(tx, rule, false);
    }

    /**
     * Runs the always-on rules now on the edges added so far, in place of at the commit, and returns the verdict. Unless
     * that is to pass or flag, all the transaction's writes so far are undone. Commit it whatever the verdict, or its
     * action and alert are lost. A payment that {@link Transaction#addEdgeOnce} found to be stored has its first verdict again.
     */
    public static Verdict check(Transaction tx) {
        return new Enforcement(tx).check();
    }

    /**
     * Runs a named rule, and then goes on as {@link #check}. Unused arguments are ignored.
     *
     * @throws io.tidegraph.queries.language.QueryException if there is no such rule, or it is suspended or always on
     */
    public static Verdict invoke(Transaction tx, String rule, Map<String, ? extends @Nullable Object> arguments) {
        return new Enforcement(tx).invoke(rule, arguments);
    }

    /**
     * Runs an always-on rule, suspended or not, for each stored edge in a window, hiding the edges that came later. It
     * writes nothing, and gives the rulings other than to pass as they are asked for, in no set order.
     */
    public static Iterator<Ruling> tryOnHistory(ReadTransaction tx, String rule, Window window) {
        return Trial.run(tx, rule, type -> window);
    }

    /**
     * What the rules made of the payment with this id, whether or not it was stored. It is empty if no rule has judged it, or if
     * it was stored and has been deleted. A transaction does not see its own decisions, nor those of its group in a pipeline.
     *
     * @throws io.tidegraph.SchemaException if the type has no id property
     */
    public static Optional<Decision> decision(ReadTransaction tx, EdgeType type, Object id) {
        return Decisions.find(tx, type, id);
    }

    /** The alerts after a position, which is 0 at first, in commit order. They are read as they are asked for. */
    public static Iterator<Alert> alerts(ReadTransaction tx, long after) {
        return AlertLog.after(tx, after);
    }

    /**
     * Closes an alert, which releases the edges that it cites to purging. Returns false if it was closed already.
     *
     * @throws io.tidegraph.queries.language.QueryException if there is no alert at that position
     */
    public static boolean closeAlert(Transaction tx, long position, String note) {
        return AlertLog.close(tx, position, note);
    }

    /**
     * Deletes a closed alert with its evidence. Its position is not used again.
     *
     * @throws io.tidegraph.queries.language.QueryException if there is no alert at that position, or it is open
     */
    public static void deleteAlert(Transaction tx, long position) {
        AlertLog.delete(tx, position);
    }
}
