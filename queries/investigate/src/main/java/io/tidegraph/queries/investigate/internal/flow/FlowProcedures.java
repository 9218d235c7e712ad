package io.tidegraph.queries.investigate.internal.flow;

import io.tidegraph.CalendarDuration;
import io.tidegraph.Direction;
import io.tidegraph.Edge;
import io.tidegraph.Property;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeAxis;
import io.tidegraph.ValueType;
import io.tidegraph.internal.DurationText;
import io.tidegraph.queries.Screening;
import io.tidegraph.queries.Velocity;
import io.tidegraph.queries.language.Procedure.Argument;
import io.tidegraph.queries.language.internal.schema.PlainProcedure;
import io.tidegraph.queries.language.internal.value.Expect;
import io.tidegraph.queries.language.internal.value.Instants;
import io.tidegraph.queries.language.internal.value.Names;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The checks of {@link Screening} for {@code CALL}. The language finds each of the nested classes as a service. */
public final class FlowProcedures {
    private static final Argument PAYMENT = Argument.required("payment", ValueType.ANY);

    private FlowProcedures() {}

    /** Gives a row, or null for none. */
    private interface Check {
        @Nullable
        List<@Nullable Object> of(ReadTransaction tx, Edge payment, List<@Nullable Object> arguments);
    }

    private abstract static class OfPayment extends PlainProcedure {
        OfPayment(String name, List<Argument> arguments, List<String> columns, Check check) {
            super("flow." + name, arguments, columns, false, (tx, values) -> {
                if (!(values.get(0) instanceof Edge payment)) {
                    throw Expect.badArgument("The first argument of flow." + name + " is an edge");
                }
                try {
                    return Stream.ofNullable(check.of(tx, payment, values));
                } catch (IllegalArgumentException wrong) {
                    throw Expect.badArgument("flow." + name + ": " + wrong.getMessage());
                }
            });
        }
    }

    public static final class OfVelocity extends OfPayment {
        public OfVelocity() {
            super(
                    "velocity",
                    List.of(
                            PAYMENT,
                            Argument.required("side", ValueType.STRING),
                            Argument.required("length", ValueType.ANY)),
                    List.of("count", "total"),
                    FlowProcedures::velocity);
        }
    }

    public static final class ClosesCycle extends OfPayment {
        public ClosesCycle() {
            super(
                    "closesCycle",
                    List.of(
                            PAYMENT,
                            Argument.required("maxHops", ValueType.INTEGER),
                            Argument.required("within", ValueType.ANY)),
                    List.of("edges"),
                    FlowProcedures::cycle);
        }
    }

    public static final class NewPayee extends OfPayment {
        public NewPayee() {
            super(
                    "newPayee",
                    List.of(PAYMENT, Argument.optional("length", ValueType.ANY)),
                    List.of("isNew"),
                    FlowProcedures::newPayee);
        }
    }

    private static List<@Nullable Object> velocity(ReadTransaction tx, Edge payment, List<@Nullable Object> arguments) {
        Direction side = switch (String.valueOf(arguments.get(1))) {
            case "payer" -> Direction.OUT;
            case "payee" -> Direction.IN;
            default ->
                throw new IllegalArgumentException(
                        "The side is 'payer' or 'payee', not " + Names.quote(String.valueOf(arguments.get(1))));
        };
        Velocity greatest = Screening.velocity(tx, payment, side, ticks(payment, arguments.get(2), true));
        BigDecimal total = greatest.total();
        ValueType amounts = payment.type().amountProperty().map(Property::type).orElse(ValueType.INTEGER);
        if (amounts == ValueType.FLOAT) {
            return Arrays.asList(greatest.count(), total.doubleValue());
        }
        boolean isWhole = amounts == ValueType.INTEGER && total.unscaledValue().bitLength() < Long.SIZE;
        return Arrays.asList(greatest.count(), isWhole ? (Object) total.longValueExact() : total);
    }

    private static @Nullable List<@Nullable Object> cycle(
            ReadTransaction tx, Edge payment, List<@Nullable Object> arguments) {
        int maxHops = (int) Math.max(0, Math.min(Integer.MAX_VALUE, Expect.integer(arguments.get(1))));
        long[] edges = Screening.cycleThrough(tx, payment, maxHops, ticks(payment, arguments.get(2), false));
        return edges.length == 0
                ? null
                : Collections.singletonList(
                        LongStream.of(edges).mapToObj(tx::edge).toList());
    }

    private static List<@Nullable Object> newPayee(ReadTransaction tx, Edge payment, List<@Nullable Object> arguments) {
        long length = arguments.get(1) == null ? Long.MAX_VALUE : ticks(payment, arguments.get(1), true);
        return Collections.singletonList(Screening.isNewPayee(tx, payment, length));
    }

    /** A window's length is rounded up, since 36 hours can hold two dates. The span between two times is rounded down. */
    private static long ticks(Edge payment, @Nullable Object span, boolean roundsUp) {
        TimeAxis axis = payment.type().timeAxis();
        if (span instanceof Long ticks && axis.valueType().equals(Optional.of(ValueType.INTEGER))) {
            return ticks;
        } else if (axis.unit().isEmpty()) {
            throw new IllegalArgumentException("The times of '" + payment.type().name() + "' edges are "
                    + (payment.type().timeProperty().isEmpty()
                            ? "missing"
                            : "integers without a unit, and so must a span be"));
        }
        Duration length = span instanceof String text
                ? DurationText.parse(text).orElse(null)
                : span instanceof CalendarDuration ? Instants.span(span) : null;
        if (length == null || length.isNegative()) {
            throw new IllegalArgumentException(
                    "A span is a duration without months or years, such as duration('P7D') or '7d', not " + span);
        }
        return roundsUp && !length.isZero() ? axis.ticksIn(length.minusNanos(1)) + 1 : axis.ticksIn(length);
    }
}
