package io.tidegraph.queries.rules.internal;

import io.tidegraph.ReadTransaction;
import io.tidegraph.Transaction;
import io.tidegraph.queries.language.QueryException;
import io.tidegraph.queries.language.internal.ast.RuleSyntax;
import io.tidegraph.queries.language.internal.ast.Statement;
import io.tidegraph.queries.language.internal.statement.RuleStatements;
import io.tidegraph.queries.language.internal.syntax.Parsing;
import io.tidegraph.queries.language.internal.value.Names;
import io.tidegraph.queries.rules.Rule;
import io.tidegraph.queries.rules.internal.ApiRecords.ListedRule;
import java.util.List;

/** The rules in a graph's catalog. Changes are made with the caller's rights. */
public final class RuleBook {
    /** The section, and the feature that keeps programs without this code from writing. */
    static final String RULES = "rules";

    private RuleBook() {}

    /** The language finds this as a service. */
    public static final class Statements implements RuleStatements {
        @Override
        public List<String> carryOut(Transaction tx, Statement.AboutRules statement) {
            if (statement instanceof Statement.CreateRule create) {
                return create(tx, create);
            } else if (statement instanceof Statement.DropRule drop) {
                drop(tx, drop.name(), drop.ifPresent());
            } else if (statement instanceof Statement.SuspendRule change) {
                setSuspended(tx, change.name(), change.suspended());
            }
            return List.of();
        }
    }

    public static void create(Transaction tx, String statement) {
        if (!(Parsing.parse(statement) instanceof Statement.CreateRule create)) {
            throw new QueryException(QueryException.Kind.SYNTAX, "Expected a CREATE RULE statement");
        }
        for (String warning : create(tx, create)) {
            System.getLogger("io.tidegraph.rules").log(System.Logger.Level.WARNING, warning);
        }
    }

    public static List<String> warnings(ReadTransaction tx, String name) {
        return named(tx, name).definition().warnings(tx);
    }

    public static List<Rule> list(ReadTransaction tx) {
        return all(tx).stream()
                .<Rule>map(rule -> new ListedRule(
                        rule.definition().name,
                        rule.definition().edgeTypes,
                        rule.suspended(),
                        rule.owner(),
                        rule.text()))
                .toList();
    }

    public static void setSuspended(Transaction tx, String name, boolean suspended) {
        StoredRule rule = named(tx, name);
        if (!suspended) {
            rule.definition().requireFit(tx);
        }
        tx.catalog().put(RULES, name, StoredRule.entry(rule.text(), rule.owner(), suspended));
    }

    public static void drop(Transaction tx, String name, boolean ifPresent) {
        if (tx.catalog().remove(RULES, name)) {
            releaseFeature(tx);
        } else if (!ifPresent) {
            throw unknown(tx, name);
        }
    }

    static List<StoredRule> all(ReadTransaction tx) {
        return tx.catalog().entries(RULES).values().stream().map(StoredRule::of).toList();
    }

    static StoredRule named(ReadTransaction tx, String name) {
        return StoredRule.of(tx.catalog().get(RULES, name).orElseThrow(() -> unknown(tx, name)));
    }

    /** Lets any program write again, once there is neither a rule nor an edge that purging must spare. */
    static void releaseFeature(Transaction tx) {
        tx.runAs(null, () -> {
            if (tx.catalog().entries(RULES).isEmpty() && !AlertLog.citesAny(tx)) {
                tx.requireFeature(RULES, false);
            }
            return true;
        });
    }

    /** Returns its warnings. */
    private static List<String> create(Transaction tx, Statement.CreateRule create) {
        RuleSyntax rule = create.rule();
        RuleDefinition definition = new RuleDefinition(rule);
        definition.requireFit(tx);
        if (!create.replace() && tx.catalog().get(RULES, rule.name()).isPresent()) {
            throw rule.at()
                    .error(
                            QueryException.Kind.SEMANTIC,
                            "The rule " + Names.quote(rule.name()) + " exists; use CREATE OR REPLACE");
        }
        tx.catalog()
                .put(RULES, rule.name(), StoredRule.entry("CREATE " + rule.at().text(), tx.user(), create.suspended()));
        tx.requireFeature(RULES, true);
        return definition.warnings(tx);
    }

    private static QueryException unknown(ReadTransaction tx, String name) {
        return new QueryException(
                QueryException.Kind.SEMANTIC,
                Names.unknown("rule", name, tx.catalog().entries(RULES).keySet()));
    }
}
