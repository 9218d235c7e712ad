package io.tidegraph.kv.internal.runs;

import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.engine.KvScan;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.layout.EdgeKey;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.layout.StoreCodec;
import java.util.List;

/** Runs as blocks under the keys of {@link EdgeKey}, either of rows that are added or of rows that are removed. */
public record StoredRuns(KvSnapshot entries, StoreCodec codec, boolean removes) {
    public void addPiece(long run, List<RunPiece> pieces) {
        byte[] tail = entries.get(EdgeKey.tail(run));
        if (tail != null) {
            pieces.add(new RunPiece(run, removes, codec.decodeBlock(tail), this, tail, null));
        }
    }

    public RunStream stream(long firstRun) {
        return new StoredRunStream(blocksFrom(EdgeKey.start(firstRun)), codec, removes);
    }

    /** The entries of all blocks. */
    public KvScan blocks() {
        return blocksFrom(Keys.space(Keys.RUNS));
    }

    private KvScan blocksFrom(byte[] key) {
        return new KvScan(entries, key, KeyOrder.endOfPrefix(Keys.space(Keys.RUNS)));
    }
}
