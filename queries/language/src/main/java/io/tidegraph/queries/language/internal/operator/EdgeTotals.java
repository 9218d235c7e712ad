package io.tidegraph.queries.language.internal.operator;

import io.tidegraph.EdgeCursor;
import io.tidegraph.Property;
import io.tidegraph.ValueType;
import io.tidegraph.queries.language.internal.exec.QueryRun;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Aggregates hot properties straight from a cursor, without a row for each edge, and at a hub on all cores. */
public final class EdgeTotals {
    private final QueryRun run;
    private final Shape shape;
    private final Grouping.Aggregate[] aggregates;
    private final Grouping.Accumulator[] totals;
    private final Runnable addRow;

    /**
     * Aggregates without keys over one variable.
     *
     * @param properties what each aggregate takes; null for {@code count(*)}
     */
    public record Shape(int slot, List<@Nullable String> properties) {}

    EdgeTotals(
            QueryRun run,
            Shape shape,
            Grouping.Aggregate[] aggregates,
            Grouping.Accumulator[] totals,
            Runnable addRow) {
        this.run = run;
        this.shape = shape;
        this.aggregates = aggregates;
        this.totals = totals;
        this.addRow = addRow;
    }

    /** Takes the current row in the ordinary way. */
    void addRow() {
        addRow.run();
    }

    /** Whether edges that fill this slot, and carry these properties, have at hand all that the aggregates need. */
    public boolean takes(int edgeSlot, Property[] carried) {
        for (String name : shape.properties) {
            if (name != null && find(carried, name) == null) {
                return false;
            }
        }
        return edgeSlot == shape.slot;
    }

    public void addEdges(EdgeCursor edges, Property[] carried) {
        @Nullable Property[] properties = new Property[totals.length];
        boolean exact = true;
        for (int i = 0; i < properties.length; i++) {
            String name = shape.properties.get(i);
            Property property = name == null ? null : find(carried, name);
            properties[i] = property;
            exact &= property == null || property.type() == ValueType.DECIMAL || property.type() == ValueType.INTEGER;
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

    private Grouping.Accumulator[] newPart() {
        Grouping.Accumulator[] part = new Grouping.Accumulator[totals.length];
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
