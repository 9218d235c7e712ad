package io.tidegraph.internal;

import io.tidegraph.AmountTotals;
import io.tidegraph.ConstraintException;
import io.tidegraph.EdgeCursor;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Adds up {@link AmountTotals}, each with those of its own currency. */
public final class Tally {
    private final Map<@Nullable Object, AmountTotals> byCurrency = new LinkedHashMap<>();

    /** The exact value of a stored number. */
    public static BigDecimal exact(Number number) {
        if (number instanceof Double real) {
            if (!Double.isFinite(real)) {
                throw new ConstraintException("A sum cannot take the amount " + real);
            }
            return new BigDecimal(real);
        }
        return number instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf(number.longValue());
    }

    /** The currency of the edge that a cursor is at, or null. */
    public static @Nullable Object currencyOf(EdgeCursor edge) {
        return edge.type().currencyProperty().map(edge::get).orElse(null);
    }

    public static @Nullable Number amountOf(EdgeCursor edge) {
        return (Number) edge.type().amountProperty().map(edge::get).orElse(null);
    }

    /** Those of one currency among the totals of several. They are empty if it has none. */
    public static AmountTotals in(@Nullable Object currency, List<AmountTotals> all) {
        for (AmountTotals totals : all) {
            if (Objects.equals(currency, totals.currency())) {
                return totals;
            }
        }
        return new AmountTotals(currency, 0, 0, BigDecimal.ZERO, null, null);
    }

    /** Adds the edge that a cursor is at. */
    public void add(EdgeCursor edge) {
        add(currencyOf(edge), amountOf(edge));
    }

    public void add(@Nullable Object currency, @Nullable Number amount) {
        add(
                amount == null
                        ? new AmountTotals(currency, 1, 0, BigDecimal.ZERO, null, null)
                        : new AmountTotals(currency, 1, 1, exact(amount), amount, amount));
    }

    public void add(AmountTotals more) {
        byCurrency.merge(
                more.currency(),
                more,
                (known, added) -> new AmountTotals(
                        known.currency(),
                        known.count() + added.count(),
                        known.amounts() + added.amounts(),
                        known.sum().add(added.sum()),
                        extreme(known.least(), added.least(), -1),
                        extreme(known.greatest(), added.greatest(), 1)));
    }

    public List<AmountTotals> totals() {
        return List.copyOf(byCurrency.values());
    }

    private static @Nullable Number extreme(@Nullable Number known, @Nullable Number added, int side) {
        if (known == null || added == null) {
            return known == null ? added : known;
        }
        return Integer.signum(exact(added).compareTo(exact(known))) == side ? added : known;
    }
}
