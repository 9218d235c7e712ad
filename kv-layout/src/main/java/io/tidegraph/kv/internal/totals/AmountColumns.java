package io.tidegraph.kv.internal.totals;

import io.tidegraph.ValueType;
import io.tidegraph.kv.internal.schema.StoredEdgeType;
import io.tidegraph.kv.internal.schema.StoredProperty;
import io.tidegraph.kv.internal.schema.StoredType;
import io.tidegraph.kv.internal.value.ByteReader;
import io.tidegraph.kv.internal.value.ByteWriter;
import io.tidegraph.kv.internal.value.HotCell;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which cells of a row are totalled. Either column may be {@link #ABSENT}.
 *
 * <pre>
 * columns := 00 | amount(1) type(1) currency(1)      the types are decimal, integer and float, from 0
 * </pre>
 */
public record AmountColumns(int amount, ValueType type, int currency) {
    /** The first column is the time, so no amount or currency has it. */
    public static final int ABSENT = 0;

    /** Edges are only counted. */
    public static final AmountColumns NONE = new AmountColumns(ABSENT, ValueType.INTEGER, ABSENT);

    private static final List<ValueType> TYPES = List.of(ValueType.DECIMAL, ValueType.INTEGER, ValueType.FLOAT);

    /** Those of a type, which is null if it has been dropped. */
    public static AmountColumns of(@Nullable StoredType type) {
        if (type instanceof StoredEdgeType edges) {
            StoredProperty amount = edges.amountOrNull();
            if (amount != null && amount.isHot()) {
                boolean hasCurrency = edges.currencyProperty().isPresent();
                StoredProperty currency =
                        hasCurrency ? (StoredProperty) edges.currencyProperty().get() : null;
                return new AmountColumns(
                        amount.column(),
                        amount.type(),
                        currency != null && currency.isHot() ? currency.column() : ABSENT);
            }
        }
        return NONE;
    }

    /** The amounts of one hot numeric property, whatever their currencies. */
    public static AmountColumns across(StoredProperty amount) {
        return new AmountColumns(amount.column(), amount.type(), ABSENT);
    }

    public boolean hasAmount() {
        return amount != ABSENT;
    }

    /** Whether totals of these columns follow from totals of the stored ones. */
    public boolean followFrom(AmountColumns stored) {
        return !hasAmount()
                || (amount == stored.amount
                        && type == stored.type
                        && (currency == ABSENT || currency == stored.currency));
    }

    /** Orders two inline amounts by value, and equal decimals by scale. */
    int compare(long cell, long other) {
        if (type == ValueType.INTEGER || (type == ValueType.DECIMAL && HotCell.scale(cell) == HotCell.scale(other))) {
            return Long.compare(cell, other);
        }
        // Rounding keeps the order, though it may hide a difference.
        int order = Double.compare(HotCell.toDouble(type, cell), HotCell.toDouble(type, other));
        if (order != 0 || type == ValueType.FLOAT) {
            return order;
        }
        order = ((BigDecimal) HotCell.decode(type, cell)).compareTo((BigDecimal) HotCell.decode(type, other));
        return order != 0 ? order : Integer.compare(HotCell.scale(cell), HotCell.scale(other));
    }

    void write(ByteWriter out) {
        out.writeByte(amount);
        if (hasAmount()) {
            out.writeByte(TYPES.indexOf(type)).writeByte(currency);
        }
    }

    static AmountColumns read(ByteReader in) {
        int amount = in.readByte();
        return amount == ABSENT
                ? NONE
                : new AmountColumns(amount, TYPES.get(in.readCount(TYPES.size() - 1)), in.readByte());
    }
}
