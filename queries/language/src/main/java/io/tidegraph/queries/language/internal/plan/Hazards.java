package io.tidegraph.queries.language.internal.plan;

import io.tidegraph.EdgeType;
import io.tidegraph.Property;
import io.tidegraph.queries.language.internal.ast.Clause;
import io.tidegraph.queries.language.internal.ast.Expr;
import io.tidegraph.queries.language.internal.ast.Operator;
import io.tidegraph.queries.language.internal.schema.CheckedProcedure;
import io.tidegraph.queries.language.internal.traversal.EdgeRule;
import io.tidegraph.queries.language.internal.value.Durations;
import io.tidegraph.queries.language.internal.value.Expect;
import io.tidegraph.queries.language.internal.value.Kind;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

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
            sentences.add(
                    "The plan lists every path of " + leg.link().at().text()
                            + ", and their number can grow exponentially"
                            + " with the hops; call flow.closesCycle, or ask by LIMIT 1 or EXISTS for one path, from one hop on");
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

    /** Throws if the call could never succeed. The {@code payment} is its first argument. */
    void noteCall(Clause.CallProcedure call, CheckedProcedure procedure, SlotScope.Binding payment) {
        if (payment.kind() != Kind.EDGE && payment.kind() != Kind.ANY) {
            throw call.at()
                    .error("The first argument of " + call.name() + " is an edge, not "
                            + payment.kind().phrase());
        }
        // Of several types, a condition may leave just those that fit.
        if (payment.types() == null
                || payment.types().size() != 1
                || !(payment.types().get(0) instanceof EdgeType type)) {
            return;
        }
        Set<String> yielded = Objects.requireNonNullElse(call.yields(), List.<Clause.Yield>of()).stream()
                .map(Clause.Yield::column)
                .collect(Collectors.toSet());
        List<Optional<Object>> constants = Objects.requireNonNull(call.arguments()).stream()
                .map(Hazards::constant)
                .toList();
        try {
            sentences.addAll(
                    procedure.check(new CheckedProcedure.Known(type, constants, yielded, planning.propertyNames)));
        } catch (IllegalArgumentException wrong) {
            throw call.at().locate(Expect.badArgument(call.name() + ": " + wrong.getMessage()));
        }
    }

    private static Optional<Object> constant(Expr value) {
        List<Optional<Object>> parts =
                value.children().stream().map(Hazards::constant).toList();
        if (value instanceof Expr.Literal literal) {
            return Optional.ofNullable(literal.value());
        } else if (parts.stream().anyMatch(Optional::isEmpty)) {
            return Optional.empty();
        } else if (value instanceof Expr.Operation list && list.operator() == Operator.LIST) {
            return Optional.of(parts.stream().map(Optional::orElseThrow).toList());
        }
        return value instanceof Expr.Call call && call.name().equals("duration") && parts.size() == 1
                ? parts.get(0).map(Durations::of)
                : Optional.empty();
    }

    private boolean isTimeOfEdge(Expr part) {
        return part instanceof Expr.PropertyOf property
                && planning.schema.edgeTypes().stream()
                        .anyMatch(
                                type -> type.timeProperty().map(Property::name).equals(Optional.of(property.name())));
    }
}
