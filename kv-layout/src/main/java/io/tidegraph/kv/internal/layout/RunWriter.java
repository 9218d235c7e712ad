package io.tidegraph.kv.internal.layout;

import io.tidegraph.kv.internal.engine.KvSink;

/** Packs the edges of a new store or layer into full blocks. Rows must arrive sorted by run, time, neighbour and edge id. */
public final class RunWriter {
    private final KvSink sink;
    private final StoreCodec codec;
    private final int blockBytes;
    private RowBuffer rows = new RowBuffer(Block.MIN_STRIDE, 0);
    private int stride = Block.MIN_STRIDE;
    private long run = -1;
    private long written;

    public RunWriter(KvSink sink, StoreCodec codec, int blockBytes) {
        this.sink = sink;
        this.codec = codec;
        this.blockBytes = blockBytes;
    }

    /** Adds the row of {@code length} cells at {@code offset}. */
    public void add(long newRun, long[] cells, int offset, int length) {
        prepare(newRun, length);
        rows.addRow(cells, offset, length);
        writeIfPlenty();
    }

    public void add(long newRun, Block block) {
        prepare(newRun, block.stride());
        rows.addRows(block, 0, block.count());
        writeIfPlenty();
    }

    private void prepare(long newRun, int length) {
        if (newRun != run) {
            finish();
            run = newRun;
        }
        if (length > stride || (length < stride && rows.count() == 0)) {
            Block narrower = rows.toBlock(0);
            stride = length;
            rows = new RowBuffer(length, narrower.count());
            rows.addRows(narrower, 0, narrower.count());
        }
    }

    private void writeIfPlenty() {
        // No block has more rows than bytes.
        if (rows.count() > blockBytes) {
            writeFullBlocks();
        }
    }

    /** Writes what is left of the current run. */
    public void finish() {
        if (rows.count() > 0) {
            writeFullBlocks();
            sink.put(EdgeKey.tail(run), codec.encodeBlock(rows.toBlock(0), 0, rows.count(), written));
            rows.dropFirst(rows.count());
        }
        written = 0;
    }

    private void writeFullBlocks() {
        int done = writeAllButTail(run, rows.toBlock(0));
        rows.dropFirst(done);
        written += done;
    }

    /** Writes full blocks from the front until what remains fits one. Returns how many rows it wrote. */
    int writeAllButTail(long ofRun, Block block) {
        int from = 0;
        while (true) {
            int until = from + codec.rowsThatFit(block, from, blockBytes);
            if (until == block.count()) {
                return from;
            }
            writeOlder(ofRun, block, from, until);
            from = until;
        }
    }

    void writeOlder(long ofRun, Block block, int from, int until) {
        byte[] key = EdgeKey.of(ofRun, block.cells(), (until - 1) * block.stride());
        sink.put(key, codec.encodeBlock(block, from, until, 0));
    }
}
