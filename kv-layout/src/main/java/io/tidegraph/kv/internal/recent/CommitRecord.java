package io.tidegraph.kv.internal.recent;

import io.tidegraph.kv.internal.engine.KvWriter;
import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.RowEdit;
import io.tidegraph.kv.internal.value.ByteWriter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;

/**
 * What one commit changes, as the log records it. Rows are named and never the blocks that they will fall in, so a
 * commit reads no block, and replaying it needs no schema.
 *
 * <pre>
 * changes := change*
 * change  := 01 key:sized value:sized
 *          | 02 key:sized                             deletes the key
 *          | 03 run cells(1) cell:zigzag{cells}       adds a row that the run lacks
 *          | 04 run 03 cell:zigzag{3}                 removes a row that the run has
 * </pre>
 */
public final class CommitRecord implements KvWriter {
    static final int PUT = 1;
    static final int DELETE = 2;
    static final int ADD_ROW = 3;
    static final int REMOVE_ROW = 4;

    private final ByteWriter out;

    // Where in memory the changes will go.
    private final IntList keyHashes = new IntArrayList(4);
    private final LongList runs = new LongArrayList(2);

    private int cells;

    public CommitRecord(int expectedBytes) {
        out = new ByteWriter(expectedBytes);
    }

    @Override
    public void put(byte[] key, byte[] value) {
        out.writeByte(PUT).writeSized(key).writeSized(value);
        keyHashes.add(RecentKeys.hashOf(key));
    }

    @Override
    public void delete(byte[] key) {
        out.writeByte(DELETE).writeSized(key);
        keyHashes.add(RecentKeys.hashOf(key));
    }

    public void edit(long run, RowEdit edit) {
        if (edit.wasStored()) {
            writeRow(REMOVE_ROW, run, edit.row(), Block.MIN_STRIDE);
        }
        if (!edit.removes()) {
            writeRow(ADD_ROW, run, edit.row(), edit.row().length);
        }
    }

    /** The record is the first {@link #length} bytes of this array. */
    public byte[] bytes() {
        return out.buffer();
    }

    public int length() {
        return out.length();
    }

    IntList keyHashes() {
        return keyHashes;
    }

    /** That of each row. */
    LongList runs() {
        return runs;
    }

    int cells() {
        return cells;
    }

    private void writeRow(int kind, long run, long[] row, int length) {
        out.writeByte(kind).writeVarint(run).writeByte(length);
        for (int i = 0; i < length; i++) {
            out.writeZigzag(row[i]);
        }
        runs.add(run);
        cells += length;
    }
}
