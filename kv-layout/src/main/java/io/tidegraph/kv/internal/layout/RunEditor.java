package io.tidegraph.kv.internal.layout;

import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import java.util.List;

/** Turns edits to runs into the block writes of one batch. It touches only the blocks that the edits fall in. */
public final class RunEditor {
    private final KvSnapshot snapshot;
    private final StoreCodec codec;
    private final Batch batch;
    private final RunWriter blocks;
    private final int blockBytes;

    public RunEditor(KvSnapshot snapshot, StoreCodec codec, Batch batch, int blockBytes) {
        this.snapshot = snapshot;
        this.codec = codec;
        this.batch = batch;
        this.blockBytes = blockBytes;
        blocks = new RunWriter(batch, codec, blockBytes);
    }

    /** Applies all of a batch's edits to one run, sorted. */
    public void apply(long run, List<RowEdit> edits) {
        Block tail = RunReader.tail(snapshot, codec, run);
        long older = tail.older();
        int next = 0;
        while (tail.older() > 0
                && next < edits.size()
                && Block.compareRows(edits.get(next).row(), 0, tail.cells(), 0) < 0) {
            Block block = RunReader.olderFrom(
                    snapshot, codec, run, EdgeKey.of(run, edits.get(next).row(), 0));
            if (block == null) {
                break;
            }
            int first = next;
            while (next < edits.size()
                    && Block.compareRows(edits.get(next).row(), 0, block.cells(), block.lastOffset()) <= 0) {
                next++;
            }
            Block edited = block.edited(0, block.count(), edits.subList(first, next), 0);
            batch.delete(EdgeKey.of(run, block.cells(), block.lastOffset()));
            writeHalving(run, edited, 0, edited.count());
            older += edited.count() - block.count();
        }
        writeTail(run, tail.edited(0, tail.count(), edits.subList(next, edits.size()), older));
    }

    /** Halves, so that further late edges find room instead of splitting off one-edge blocks. */
    private void writeHalving(long run, Block block, int from, int until) {
        if (from == until) {
            return;
        }
        if (codec.rowsThatFit(block, from, blockBytes) >= until - from) {
            blocks.writeOlder(run, block, from, until);
        } else {
            int middle = (from + until) >>> 1;
            writeHalving(run, block, from, middle);
            writeHalving(run, block, middle, until);
        }
    }

    private void writeTail(long run, Block edited) {
        if (edited.count() == 0 && edited.older() == 0) {
            batch.delete(EdgeKey.tail(run));
            return;
        }
        Block tail = edited.count() == 0 ? takeLastOlder(run, edited.older()) : edited;
        int split = blocks.writeAllButTail(run, tail);
        if (split > 0) {
            tail = tail.slice(split, tail.count(), tail.older() + split);
        }
        batch.put(EdgeKey.tail(run), codec.encodeBlock(tail, 0, tail.count(), tail.older()));
    }

    private Block takeLastOlder(long run, long older) {
        KeyValue last = batch.last(snapshot, EdgeKey.start(run), EdgeKey.tail(run));
        if (last == null) {
            throw RunReader.missingBlocks(run);
        }
        batch.delete(last.key());
        Block block = codec.decodeBlock(last.value());
        return new Block(block.cells(), block.stride(), block.count(), older - block.count());
    }
}
