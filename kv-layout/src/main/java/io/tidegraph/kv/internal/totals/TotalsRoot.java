package io.tidegraph.kv.internal.totals;

import io.tidegraph.kv.internal.value.ByteReader;
import java.util.ArrayList;
import java.util.List;

/**
 * The top of a run's tree of totals, which its tail has after the columns. It covers all blocks but the tail.
 *
 * <pre>
 * root := columns firstTime:zigzag node*      of each level from 0 up, the entries that no node above covers
 * </pre>
 *
 * @param firstTime that of the oldest row
 * @param nodes in the order of their rows, which is from the highest level down
 */
public record TotalsRoot(AmountColumns columns, long firstTime, List<TotalsNode> nodes) {
    public static TotalsRoot read(byte[] tail, int start) {
        ByteReader in = new ByteReader(tail, start);
        AmountColumns columns = AmountColumns.read(in);
        long firstTime = in.readZigzag();
        List<TotalsNode> nodes = new ArrayList<>(4);
        while (in.hasMore()) {
            nodes.add(0, TotalsNode.read(tail, in, nodes.size()));
        }
        return new TotalsRoot(columns, firstTime, nodes);
    }
}
