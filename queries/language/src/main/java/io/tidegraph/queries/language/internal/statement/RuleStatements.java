package io.tidegraph.queries.language.internal.statement;

import io.tidegraph.Transaction;
import io.tidegraph.queries.language.QueryException;
import io.tidegraph.queries.language.internal.ast.Statement;
import java.util.List;
import java.util.ServiceLoader;

/** Carries out the statements about rules. It is a service, because the rules are built on the language. */
public interface RuleStatements {
    /** Returns its warnings. */
    List<String> carryOut(Transaction tx, Statement.AboutRules statement);

    static RuleStatements load() {
        return ServiceLoader.load(RuleStatements.class, RuleStatements.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new QueryException(
                        QueryException.Kind.SEMANTIC,
                        "Rules need the artifact tidegraph-queries-rules, with its META-INF/services"));
    }
}
