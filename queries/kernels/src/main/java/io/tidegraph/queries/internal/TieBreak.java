package io.tidegraph.queries.internal;

import io.tidegraph.EdgeCursor;
import io.tidegraph.EdgeType;
import io.tidegraph.Property;
import io.tidegraph.ReadTransaction;
import io.tidegraph.ValueType;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The values that decide between edges which a truncation ranks equally: time, the neighbour's key, amount and id, in
 * that order. It is mutable, so that a long run of ties reuses a few.
 */
public final class TieBreak {
    private long time;
    private long neighbour;
    private long edgeId;
    private double amount;
    private BigDecimal exact = BigDecimal.ZERO;

    /** The type's amount property if a double cannot stand for its values, and otherwise null. */
    public static @Nullable Property exactAmountOf(EdgeType type) {
        return type.amountProperty()
                .filter(amount -> amount.type() != ValueType.FLOAT)
                .orElse(null);
    }

    /** Takes the values of the edge at the cursor. */
    public TieBreak load(EdgeCursor edge, @Nullable Property exactAmount) {
        time = edge.time();
        neighbour = edge.neighbour();
        edgeId = edge.edgeId();
        // Adding zero turns -0.0 into 0.0.
        amount = edge.amount() + 0.0;
        Object value = exactAmount == null ? null : edge.get(exactAmount);
        if (value instanceof Long integer) {
            exact = BigDecimal.valueOf(integer);
        } else {
            exact = value instanceof BigDecimal decimal ? decimal : BigDecimal.ZERO;
        }
        return this;
    }

    public long time() {
        return time;
    }

    public long edgeId() {
        return edgeId;
    }

    /** Gives -1, 0 or 1, in ascending order. */
    public int compare(ReadTransaction tx, TieBreak other) {
        int order = Long.compare(time, other.time);
        if (order == 0 && neighbour != other.neighbour) {
            order = Integer.signum(tx.compareKeys(neighbour, other.neighbour));
        }
        if (order == 0) {
            order = compareAmounts(other);
        }
        return order != 0 ? order : Long.compare(edgeId, other.edgeId);
    }

    public int compareAmounts(TieBreak other) {
        int order = Double.compare(amount, other.amount);
        return order != 0 ? order : exact.compareTo(other.exact);
    }
}
