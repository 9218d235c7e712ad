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
    private static final int GROWTH = 4;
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

    @Override
    public Run edges(long account, Direction direction, long from, long until, int limit) {
        // Without a limit a cursor may take in a hub's whole window at once. Only equal times make this one too low.
        for (long rows = limit + 2L; ; rows *= GROWTH) {
            Run run = read(open(account, direction, from, until, rows), rows, limit);
            if (run != null) {
                return run;
            }
        }
    }

    /**
     * The store orders the edges of one time by their far end, so all of the oldest time are read, to choose by id. The
     * result is null if the cursor's {@code rows} were too few for that.
     */
    private @Nullable Run read(EdgeCursor edge, long rows, int limit) {
        PriorityQueue<Read> newest = new PriorityQueue<>(OLDEST_FIRST);
        boolean capped = false;
        long seen = 0;
        for (; edge.next(); seen++) {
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
        return seen == rows ? null : drain(newest, capped);
    }

    private Run drain(PriorityQueue<Read> newest, boolean capped) {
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
        open(account, direction, from, payment.time(), Long.MAX_VALUE)
                .totalsRemaining()
                .forEach(tally::add);
        for (EdgeCursor edge = open(account, direction, payment.time(), Long.MAX_VALUE, Long.MAX_VALUE);
                edge.next(); ) {
            if (isVisible(edge)) {
                tally.add(edge);
            }
        }
        List<AmountTotals> totals = tally.totals();
        return new Totals(
                totals.stream().mapToLong(AmountTotals::count).sum(),
                Tally.in(amounts.currency(payment.currency()), totals).sum());
    }

    private EdgeCursor open(long account, Direction direction, long from, long until, long rows) {
        return (direction == Direction.OUT ? outgoing : incoming)
                .limit(rows)
                .open(account, from, Math.min(until, payment.time() + 1));
    }

    private boolean isVisible(EdgeCursor edge) {
        return edge.time() < payment.time() || edge.edgeId() <= id;
    }

    private record Read(long time, long id, long peer, long amount, int currency) {}
}
