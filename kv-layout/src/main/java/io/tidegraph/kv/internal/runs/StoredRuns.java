package io.tidegraph.kv.internal.runs;

import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.engine.KvScan;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.EdgeKey;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.layout.StoreCodec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs as blocks under the keys of {@link EdgeKey}, either of rows that are added or of rows that are removed. */
public record StoredRuns(KvSnapshot entries, StoreCodec codec, boolean removes) {
    /** Takes the table's memory of long pieces, if it has one and this snapshot of the table covers the run. */
    public void addPiece(long run, List<RunPiece> pieces, @Nullable LongPieces remembered) {
        LongPiece known = remembered == null ? null : remembered.find(run);
        byte[] stored = known != null ? known.storedTail : entries.get(EdgeKey.tail(run));
        if (stored != null) {
            Block tail = known != null ? known.tail : codec.decodeBlock(stored);
            known = known != null || remembered == null ? known : remembered.offer(run, tail, stored, codec);
            pieces.add(new RunPiece(run, removes, tail, this, stored, known == null ? null : known.tailTotals, known));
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
