package io.tidegraph.queries.language.internal.operator;

import io.tidegraph.AmountTotals;
import io.tidegraph.EdgeCursor;
import io.tidegraph.EdgeType;
import io.tidegraph.Property;
import io.tidegraph.ValueType;
import io.tidegraph.queries.language.internal.exec.QueryRun;
import io.tidegraph.queries.language.internal.value.Rel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Aggregates hot properties straight from a cursor, without a row for each edge. At a hub, counts and exact amounts come
 * from the store's totals, and other properties are read on all cores.
 */
public final class EdgeTotals {
    private final QueryRun run;
    private final Shape shape;
    private final Grouping.Aggregate[] aggregates;
    private final Supplier<Grouping.Accumulator[]> group;
    private final Runnable addRow;

    /**
     * Aggregates over one variable, in groups whose keys are variables or their properties.
     *
     * @param properties what each aggregate takes; null for {@code count(*)}
     * @param keySlots the other variables that the keys use
     * @param keyProperty the one property of this variable that is a key, if any
     */
    public record Shape(
            int slot,
            List<@Nullable String> properties,
            Set<Integer> keySlots,
            @Nullable String keyProperty) {}

    /** {@code group} gives the accumulators of the current row's group. */
    EdgeTotals(
            QueryRun run,
            Shape shape,
            Grouping.Aggregate[] aggregates,
            Supplier<Grouping.Accumulator[]> group,
            Runnable addRow) {
        this.run = run;
        this.shape = shape;
        this.aggregates = aggregates;
        this.group = group;
        this.addRow = addRow;
    }

    /** Takes the current row in the ordinary way. */
    void addRow() {
        addRow.run();
    }

    /** Whether {@link #addEdges} can take edges that fill this slot and carry these properties. */
    public boolean takesEdges(int edgeSlot, Property[] carried) {
        for (String name : shape.properties) {
            if (name != null && find(carried, name) == null) {
                return false;
            }
        }
        return isOf(edgeSlot) && shape.keySlots.isEmpty() && shape.keyProperty == null;
    }

    /** Whether {@link #addTotals} can take edges of a type, which fill one slot and whose far ends fill another. */
    public boolean takesTotals(int edgeSlot, int farSlot, EdgeType type) {
        // A sum of floats depends on the order, and so would differ from that of the same rows.
        String amount = type.amountProperty()
                .filter(EdgeTotals::isExact)
                .map(Property::name)
                .orElse(null);
        return isOf(edgeSlot)
                && !shape.keySlots.contains(farSlot)
                && (edgeSlot < 0 || !shape.keySlots.contains(edgeSlot))
                && shape.properties.stream().allMatch(name -> name == null || name.equals(amount))
                && (shape.keyProperty == null
                        || type.currencyProperty().map(Property::name).equals(Optional.of(shape.keyProperty)));
    }

    /** Takes the edges of one currency. */
    public void addTotals(EdgeType type, AmountTotals totals) {
        if (shape.keyProperty != null) {
            run.row[shape.slot] = Rel.standIn(type, type.currencyProperty().orElseThrow(), totals.currency());
        }
        boolean isWhole = type.amountProperty().map(Property::type).equals(Optional.of(ValueType.INTEGER));
        Grouping.Accumulator[] accumulators = group.get();
        for (int i = 0; i < accumulators.length; i++) {
            long count = shape.properties.get(i) == null ? totals.count() : totals.amounts();
            if (count > 0) {
                accumulators[i].addTotals(count, totals, isWhole);
            }
        }
    }

    public void addEdges(EdgeCursor edges, Property[] carried) {
        Grouping.Accumulator[] totals = group.get();
        @Nullable Property[] properties = new Property[totals.length];
        boolean exact = true;
        for (int i = 0; i < properties.length; i++) {
            String name = shape.properties.get(i);
            Property property = name == null ? null : find(carried, name);
            properties[i] = property;
            exact &= property == null || isExact(property);
        }
        if (!exact) {
            // A sum of floats depends on the order, and must not vary from run to run.
            while (edges.next()) {
                add(totals, properties, edges);
            }
            return;
        }
        for (Grouping.Accumulator[] part :
                edges.collectRemaining(this::newPart, (part, edge) -> add(part, properties, edge))) {
            for (int i = 0; i < totals.length; i++) {
                totals[i].merge(part[i]);
            }
        }
    }

    /** Plain counts are of no variable. */
    private boolean isOf(int edgeSlot) {
        return shape.slot < 0 || edgeSlot == shape.slot;
    }

    private static boolean isExact(Property property) {
        return property.type() == ValueType.DECIMAL || property.type() == ValueType.INTEGER;
    }

    private Grouping.Accumulator[] newPart() {
        Grouping.Accumulator[] part = new Grouping.Accumulator[aggregates.length];
        Arrays.setAll(part, i -> aggregates[i].start().apply(run));
        return part;
    }

    private static void add(Grouping.Accumulator[] accumulators, @Nullable Property[] properties, EdgeCursor edge) {
        for (int i = 0; i < accumulators.length; i++) {
            Property property = properties[i];
            Object value = property == null ? "*" : edge.get(property);
            if (value != null) {
                accumulators[i].add(value);
            }
        }
    }

    private static @Nullable Property find(Property[] carried, String name) {
        for (Property property : carried) {
            if (property.name().equals(name)) {
                return property;
            }
        }
        return null;
    }
}
