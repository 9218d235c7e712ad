package io.tidegraph.queries.language.internal.ast;

import io.tidegraph.queries.language.Procedure;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A rule as it was written.
 *
 * @param trigger the one edge that an always-on rule is for; null if the rule is invoked by name
 * @param actions by the outcome's name in capitals
 * @param calls every procedure that it calls
 * @param at from the word RULE to the end
 */
public record RuleSyntax(
        String name,
        Clause.@Nullable Match trigger,
        List<Procedure.Argument> arguments,
        Union query,
        Map<String, List<Clause>> actions,
        Map<String, Expr.Literal> options,
        List<Clause.CallProcedure> calls,
        Position at) {}
