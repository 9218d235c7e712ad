package io.tidegraph.kv.internal.totals;

import io.tidegraph.kv.internal.value.ByteWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * Builds one run's tree of totals while its blocks are written, keeping one open node of each level. The block that
 * completes nodes has them after its columns, lowest first, and the tail has the {@link TotalsRoot}.
 */
public final class TreeWriter {
    /** The room that is left for an entry beyond that of the one before it. */
    private static final int SPARE_BYTES = 16;

    private final AmountColumns columns;
    private final long firstTime;
    private final int nodeBytes;
    private final List<OpenNode> levels = new ArrayList<>();

    /** A writer whose nodes end with the entry after that which reaches {@code nodeBytes}. */
    public TreeWriter(AmountColumns columns, long firstTime, int nodeBytes) {
        this.columns = columns;
        this.firstTime = firstTime;
        this.nodeBytes = nodeBytes;
    }

    /** About how many bytes the next call of {@link #addBlock} will return. */
    public int bytesOfNextBlock() {
        int bytes = 0;
        for (int level = 0; level < levels.size() && levels.get(level).endsWithNext(); level++) {
            bytes += levels.get(level).entries.length() + levels.get(level).lastEntryBytes + SPARE_BYTES;
        }
        return bytes;
    }

    /** Takes the rows of the next block, which is not the tail, and returns what follows its columns. */
    public byte[] addBlock(long[] cells, int stride, int from, int until) {
        Totals totals = new Totals(columns);
        totals.addRows(cells, stride, from, until, row -> {});
        ByteWriter completed = new ByteWriter(0);
        for (int level = 0; ; level++) {
            if (level == levels.size()) {
                levels.add(new OpenNode());
            }
            OpenNode node = levels.get(level);
            boolean ends = node.endsWithNext();
            node.add(cells, (until - 1) * stride, totals);
            if (!ends) {
                return completed.toBytes();
            }
            byte[] entries = node.entries.toBytes();
            completed.writeSized(entries);
            levels.set(level, new OpenNode());
            totals = new Totals(columns);
            for (TotalsNode entry = new TotalsNode(entries, 0, entries.length, level); entry.next(); ) {
                totals.add(entry);
            }
        }
    }

    /** What follows the columns of the tail, if that is the next block. */
    public byte[] root() {
        ByteWriter out = new ByteWriter(nodeBytes);
        columns.write(out);
        out.writeZigzag(firstTime);
        levels.forEach(node -> out.writeSized(node.entries.toBytes()));
        return out.toBytes();
    }

    private final class OpenNode {
        final ByteWriter entries = new ByteWriter(64);
        int lastEntryBytes;
        long lastTime;

        /** An empty node never does, so each level has at most half the entries of the one below. */
        boolean endsWithNext() {
            return entries.length() >= nodeBytes;
        }

        void add(long[] cells, int lastOffset, Totals totals) {
            int before = entries.length();
            TotalsNode.writeEntry(entries, lastTime, cells, lastOffset, totals);
            lastEntryBytes = entries.length() - before;
            lastTime = cells[lastOffset];
        }
    }
}
