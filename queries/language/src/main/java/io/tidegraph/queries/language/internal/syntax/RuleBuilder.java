package io.tidegraph.queries.language.internal.syntax;

import io.tidegraph.queries.language.Procedure;
import io.tidegraph.queries.language.internal.ast.Chain;
import io.tidegraph.queries.language.internal.ast.Clause;
import io.tidegraph.queries.language.internal.ast.Expr;
import io.tidegraph.queries.language.internal.ast.Labels;
import io.tidegraph.queries.language.internal.ast.RuleSyntax;
import io.tidegraph.queries.language.internal.ast.Union;
import io.tidegraph.queries.language.internal.syntax.CypherParser.ActionContext;
import io.tidegraph.queries.language.internal.syntax.CypherParser.DefinitionContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Builds the tree of a rule. */
final class RuleBuilder {
    private final Tokens tokens;
    private final ClauseBuilder clauses;

    RuleBuilder(Tokens tokens, ClauseBuilder clauses) {
        this.tokens = tokens;
        this.clauses = clauses;
    }

    RuleSyntax rule(DefinitionContext context, List<Procedure.Argument> arguments) {
        Clause.Match trigger = context.path() == null
                ? null
                : new Clause.Match(
                        oneEdge(clauses.patterns.path(context.path())), clauses.expressions.where(context.where()));
        Union query = clauses.union(context.union());
        Map<String, List<Clause>> actions = new HashMap<>();
        for (ActionContext action : context.action()) {
            if (actions.put(action.REFUSE() != null ? "REFUSE" : "FLAG", clauses.clauses(action.query())) != null) {
                throw tokens.at(action).error("A rule has one action for each outcome");
            }
        }
        Map<String, Expr.Literal> options =
                context.map() == null ? Map.of() : options((Expr.MapOf) clauses.expressions.map(context.map()));
        return new RuleSyntax(
                tokens.name(context.name()),
                trigger,
                arguments,
                query,
                actions,
                options,
                List.copyOf(clauses.calls),
                tokens.at(context));
    }

    private static Chain oneEdge(Chain chain) {
        Chain.Link link = chain.links().size() == 1 ? chain.links().get(0) : null;
        if (link == null
                || link.hops() != null
                || link.heading() == Chain.Heading.EITHER
                || link.types() == null
                || !link.types().isOnly(Labels.Form.OR)
                || chain.variable() != null
                || chain.mode() != null
                || chain.selector() != null
                || !chain.slidings().isEmpty()
                || chain.nodes().get(0).name().equals(chain.nodes().get(1).name())) {
            throw chain.at().error("A rule is for one edge with a type and a direction, such as (a)-[e:transfer]->(b)");
        }
        return chain;
    }

    private static Map<String, Expr.Literal> options(Expr.MapOf map) {
        Map<String, Expr.Literal> options = new HashMap<>();
        for (int i = 0; i < map.keys().size(); i++) {
            if (!(map.values().get(i) instanceof Expr.Literal literal)) {
                throw map.values().get(i).at().error("A rule's option is a plain number or string");
            }
            options.put(map.keys().get(i), literal);
        }
        return options;
    }
}
