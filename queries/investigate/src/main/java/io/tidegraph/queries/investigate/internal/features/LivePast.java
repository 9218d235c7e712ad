package io.tidegraph.queries.investigate.internal.features;

import io.tidegraph.AmountTotals;
import io.tidegraph.Direction;
import io.tidegraph.Edge;
import io.tidegraph.EdgeCursor;
import io.tidegraph.Property;
import io.tidegraph.ReadTransaction;
import io.tidegraph.TimeOrder;
import io.tidegraph.internal.Tally;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a payment's past from a transaction's cursors. Accounts are vertex ids. */
final class LivePast implements Past {
    private final long id;
    private final Amounts amounts;
    private final Payment payment;
    private final EdgeCursor outgoing;
    private final EdgeCursor incoming;

    LivePast(ReadTransaction tx, Edge edge) {
        id = edge.id();
        amounts = new Amounts(edge.type());
        Function<Property, @Nullable Object> values =
                property -> edge.properties().get(property.name());
        payment = new Payment(
                edge.source(), edge.target(), edge.time(), amounts.amountOf(values), amounts.currencyOf(values));
        outgoing = tx.cursor(edge.type(), Direction.OUT).order(TimeOrder.NEWEST_FIRST);
        incoming = tx.cursor(edge.type(), Direction.IN).order(TimeOrder.NEWEST_FIRST);
    }

    @Override
    public Payment payment() {
        return payment;
    }

    @Override
    public Amounts amounts() {
        return amounts;
    }

    @Override
    public Run edges(long account, Direction direction, long from, long until, int limit) {
        record Read(long time, long peer, long amount, int currency) {}
        List<Read> newest = new ArrayList<>();
        EdgeCursor edge = open(account, direction, from, until);
        boolean more = nextVisible(edge);
        for (; more && newest.size() < limit; more = edge.next()) {
            newest.add(new Read(
                    edge.time(), edge.neighbour(), amounts.amountOf(edge::get), amounts.currencyOf(edge::get)));
        }
        Slots slots = new Slots(newest.size());
        Long2IntOpenHashMap latest = new Long2IntOpenHashMap(newest.size());
        latest.defaultReturnValue(Slots.FIRST);
        for (int slot = 0; slot < newest.size(); slot++) {
            Read read = newest.get(newest.size() - 1 - slot);
            slots.put(slot, read.time, read.peer, read.amount, amounts.nearest(read.amount), read.currency);
            slots.setRepeats(slot, latest.put(read.peer, slot));
        }
        return new Run(slots, 0, newest.size(), more);
    }

    @Override
    public Totals totals(long account, Direction direction, long from) {
        EdgeCursor edge = open(account, direction, from, Long.MAX_VALUE);
        if (!nextVisible(edge)) {
            return new Totals(0, BigDecimal.ZERO);
        }
        BigDecimal newest = amounts.currencyOf(edge::get) == payment.currency()
                ? amounts.exact(amounts.amountOf(edge::get))
                : BigDecimal.ZERO;
        List<AmountTotals> older = edge.totalsRemaining();
        return new Totals(
                1 + older.stream().mapToLong(AmountTotals::count).sum(),
                newest.add(Tally.in(amounts.currency(payment.currency()), older).sum()));
    }

    private EdgeCursor open(long account, Direction direction, long from, long until) {
        return (direction == Direction.OUT ? outgoing : incoming)
                .open(account, from, Math.min(until, payment.time() + 1));
    }

    /** Edges of one time come in the order of their ids, so those that the payment may not see all come first. */
    private boolean nextVisible(EdgeCursor edge) {
        while (edge.next()) {
            if (edge.time() < payment.time() || edge.edgeId() <= id) {
                return true;
            }
        }
        return false;
    }
}
