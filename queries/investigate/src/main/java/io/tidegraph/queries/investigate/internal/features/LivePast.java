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
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a payment's past from a transaction's cursors. Accounts are vertex ids. */
final class LivePast implements Past {
    private static final Comparator<Read> OLDEST_FIRST =
            Comparator.comparingLong(Read::time).thenComparingLong(Read::id);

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

    /** The store orders the edges of one time by their far end. So all of the oldest time are read, to choose by id. */
    @Override
    public Run edges(long account, Direction direction, long from, long until, int limit) {
        PriorityQueue<Read> newest = new PriorityQueue<>(OLDEST_FIRST);
        boolean capped = false;
        for (EdgeCursor edge = open(account, direction, from, until); edge.next(); ) {
            if (isVisible(edge)) {
                capped = newest.size() == limit;
                if (capped && (limit == 0 || edge.time() < newest.element().time)) {
                    break;
                }
                newest.add(new Read(
                        edge.time(),
                        edge.edgeId(),
                        edge.neighbour(),
                        amounts.amountOf(edge::get),
                        amounts.currencyOf(edge::get)));
                if (capped) {
                    newest.remove();
                }
            }
        }
        int size = newest.size();
        Slots slots = new Slots(size);
        Long2IntOpenHashMap latest = new Long2IntOpenHashMap(size);
        latest.defaultReturnValue(Slots.FIRST);
        for (int slot = 0; slot < size; slot++) {
            Read read = newest.remove();
            slots.put(slot, read.time, read.peer, read.amount, amounts.nearest(read.amount), read.currency);
            slots.setRepeats(slot, latest.put(read.peer, slot));
        }
        return new Run(slots, 0, size, capped);
    }

    @Override
    public Totals totals(long account, Direction direction, long from) {
        Tally tally = new Tally();
        open(account, direction, from, payment.time()).totalsRemaining().forEach(tally::add);
        for (EdgeCursor edge = open(account, direction, payment.time(), Long.MAX_VALUE); edge.next(); ) {
            if (isVisible(edge)) {
                tally.add(edge);
            }
        }
        List<AmountTotals> totals = tally.totals();
        return new Totals(
                totals.stream().mapToLong(AmountTotals::count).sum(),
                Tally.in(amounts.currency(payment.currency()), totals).sum());
    }

    private EdgeCursor open(long account, Direction direction, long from, long until) {
        return (direction == Direction.OUT ? outgoing : incoming)
                .open(account, from, Math.min(until, payment.time() + 1));
    }

    private boolean isVisible(EdgeCursor edge) {
        return edge.time() < payment.time() || edge.edgeId() <= id;
    }

    private record Read(long time, long id, long peer, long amount, int currency) {}
}
