package io.tidegraph.queries.investigate.internal.features;

import io.tidegraph.Direction;
import java.math.BigDecimal;

/**
 * The edges that one payment may see: those of an earlier time, and those of its own time whose id is not above its
 * own. Accounts are numbers that mean something only to this object.
 */
interface Past {
    Payment payment();

    /** What the codes of amounts and currencies mean. */
    Amounts amounts();

    /** The newest {@code limit} of an account's edges with {@code from <= time < until}. */
    Run edges(long account, Direction direction, long from, long until, int limit);

    /** How many edges an account has from a time on, and the sum of those in the payment's currency. */
    Totals totals(long account, Direction direction, long from);

    record Payment(long payer, long payee, long time, long amount, int currency) {}

    /** The slots from {@code start} until {@code end}, by time and id. It is capped if older edges were left out. */
    record Run(Slots slots, int start, int end, boolean capped) {
        int size() {
            return end - start;
        }
    }

    record Totals(long count, BigDecimal sum) {}
}
