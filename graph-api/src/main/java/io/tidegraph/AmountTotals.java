package io.tidegraph;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The totals of some edges in one currency, as {@link EdgeCursor#totalsRemaining} gives them.
 *
 * @param currency null for the edges that have none, and so for all edges of a type without currencies
 * @param count how many edges there are
 * @param amounts how many of them have an amount
 * @param sum exact, with a float counting as its binary value
 * @param least of the class that the type's amounts have, or null if no edge has one; the same goes for {@code greatest}
 */
public record AmountTotals(
        @Nullable Object currency,
        long count,
        long amounts,
        BigDecimal sum,
        @Nullable Number least,
        @Nullable Number greatest) {}
