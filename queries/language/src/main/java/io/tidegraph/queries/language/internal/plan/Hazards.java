package io.tidegraph.queries.language.internal.plan;

import io.tidegraph.EdgeType;
import io.tidegraph.Property;
import io.tidegraph.queries.language.internal.ast.Clause;
import io.tidegraph.queries.language.internal.ast.Expr;
import io.tidegraph.queries.language.internal.ast.Operator;
import io.tidegraph.queries.language.internal.traversal.EdgeRule;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What planning notices that would make a rule decide wrongly or slowly, each as a sentence for its author. */
final class Hazards {
    /** Up to this many hops, the paths from an ordinary account are few. */
    private static final int FEW_HOPS = 3;

    private final Planning planning;
    private final Map<String, List<EdgeType>> edgeTypes = new HashMap<>();
    private final Set<String> sentences = new LinkedHashSet<>();

    Hazards(Planning planning) {
        this.planning = planning;
    }

    List<String> sentences() {
        return List.copyOf(sentences);
    }

    /** A window that hangs on a payment's time misses later payments, or takes in all of them, unless it has an end after it. */
    void noteLink(Leg leg, List<Clause.Bound> bounds) {
        List<EdgeType> types = EdgeRule.matching(planning.schema, leg.link().types());
        edgeTypes.put(leg.name(), types);
        boolean hangsOnAPayment =
                bounds.stream().anyMatch(bound -> bound.value().contains(this::isTimeOfEdge));
        boolean looksAhead = bounds.stream()
                .anyMatch(bound -> bound.operator().boundsAbove()
                        && bound.value() instanceof Expr.Operation sum
                        && sum.operator() == Operator.ADD);
        if (hangsOnAPayment && !looksAhead) {
            sentences.add("The window of " + leg.link().at().text()
                    + " is right only if payments arrive in the order of their"
                    + " times; flow.velocity and flow.closesCycle also judge a late one");
        }
    }

    void noteListing(Leg leg, int maxHops) {
        if (maxHops > FEW_HOPS) {
            sentences.add("The plan lists every path of " + leg.link().at().text()
                    + ", and their number can grow exponentially"
                    + " with the hops; ask for one path by LIMIT 1 or EXISTS, or call flow.closesCycle");
        }
    }

    /** A query that names the currency anywhere is taken to mind it. */
    void noteAggregate(Expr.Call call) {
        if (!call.name().equals("sum") && !call.name().equals("avg")) {
            return;
        }
        edgeTypes.forEach((edge, types) -> types.forEach(type -> {
            String amount = type.amountProperty().map(Property::name).orElse(null);
            boolean addsAmounts = call.contains(part -> part instanceof Expr.PropertyOf property
                    && property.subject().isVariable(edge)
                    && property.name().equals(amount));
            type.currencyProperty()
                    .map(Property::name)
                    .filter(currency -> addsAmounts && !planning.propertyNames.contains(currency))
                    .ifPresent(currency -> sentences.add(
                            call.at().text() + " adds amounts of different currencies; compare or group by " + edge
                                    + "." + currency + ", or call flow.velocity"));
        }));
    }

    private boolean isTimeOfEdge(Expr part) {
        return part instanceof Expr.PropertyOf property
                && planning.schema.edgeTypes().stream()
                        .anyMatch(
                                type -> type.timeProperty().map(Property::name).equals(Optional.of(property.name())));
    }
}
