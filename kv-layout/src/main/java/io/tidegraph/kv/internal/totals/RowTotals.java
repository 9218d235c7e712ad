package io.tidegraph.kv.internal.totals;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A tree of totals over rows in memory, so that a hub's recent edges are no dearer to total than its stored ones. A node is
 * worked out when it is first needed. Any thread may use it.
 */
public final class RowTotals {
    private static final int FANOUT = 16;

    /** Fewer rows are read as quickly as their total. */
    private static final int MIN_ROWS = 8;

    private record Node(AmountColumns columns, int first, int size) {}

    private final long[] cells;
    private final int stride;
    private final int count;

    /** Each node's amounts in their stored form, which is empty if only its rows can tell them. */
    private final Map<Node, byte[]> nodes = new ConcurrentHashMap<>();

    /** Takes the rows that no total stands for. */
    public interface Rows {
        void add(int from, int until);
    }

    public RowTotals(long[] cells, int stride, int count) {
        this.cells = cells;
        this.stride = stride;
        this.count = count;
    }

    /** Adds the rows from {@code from} until {@code until}. */
    public void addTo(Totals totals, int from, int until, Rows loose) {
        int size = FANOUT;
        while (size < count) {
            size *= FANOUT;
        }
        add(totals, new Node(totals.columns(), 0, size), from, until, loose);
    }

    private void add(Totals totals, Node node, int from, int until, Rows loose) {
        int end = (int) Math.min(count, (long) node.first + node.size);
        int low = Math.max(from, node.first);
        int high = Math.min(until, end);
        byte[] amounts = low == node.first && high == end && high - low >= MIN_ROWS ? amountsOf(node, end) : null;
        if (amounts != null && amounts.length > 0) {
            totals.add(high - low, amounts);
        } else if (node.size == FANOUT || high - low < MIN_ROWS) {
            loose.add(low, high);
        } else {
            int size = node.size / FANOUT;
            for (int first = low - low % size; first < high; first += size) {
                add(totals, new Node(node.columns, first, size), from, until, loose);
            }
        }
    }

    private byte[] amountsOf(Node node, int end) {
        byte[] amounts = nodes.get(node);
        if (amounts == null) {
            Totals totals = new Totals(node.columns);
            totals.addRows(cells, stride, node.first, end, odd -> {});
            amounts = totals.encodeAmounts();
            nodes.put(node, amounts);
        }
        return amounts;
    }
}
