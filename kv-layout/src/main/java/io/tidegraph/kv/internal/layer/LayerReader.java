package io.tidegraph.kv.internal.layer;

import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvScan;
import io.tidegraph.kv.internal.layout.EdgeKey;
import io.tidegraph.kv.internal.layout.StoreCodec;
import io.tidegraph.kv.internal.runs.RunPiece;
import io.tidegraph.kv.internal.runs.RunStream;
import io.tidegraph.kv.internal.runs.StoredRuns;
import io.tidegraph.kv.internal.runs.Stratum;
import io.tidegraph.kv.internal.zones.TimeSlice;
import io.tidegraph.kv.internal.zones.Zone;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One layer, as one snapshot of the engine has it. */
public final class LayerReader implements Stratum {
    private final TableReader entries;
    private final TableReader removedRows;
    private final StoredRuns added;
    private final StoredRuns removed;

    LayerReader(TableReader entries, TableReader removedRows, StoreCodec codec) {
        this.entries = entries;
        this.removedRows = removedRows;
        added = new StoredRuns(entries, codec, false);
        removed = new StoredRuns(removedRows, codec, true);
    }

    @Override
    public byte @Nullable [] get(byte[] key, long hash) {
        return entries.get(key, hash);
    }

    @Override
    public long touch(byte space, long hash) {
        return entries.touch(space, hash);
    }

    @Override
    public List<KeyValue> scan(byte[] from, byte[] until, int max) {
        return entries.scan(from, until, max);
    }

    @Override
    public long entriesIn(byte space) {
        return entries.entriesIn(space);
    }

    @Override
    public void addPieces(long run, List<RunPiece> pieces) {
        if (!removedRows.isEmpty()) {
            removed.addPiece(run, pieces, null);
        }
        added.addPiece(run, pieces, entries.longPiecesFor(EdgeKey.tail(run)));
    }

    @Override
    public void addStreams(long firstRun, List<RunStream> streams) {
        if (!removedRows.isEmpty()) {
            streams.add(removed.stream(firstRun));
        }
        streams.add(added.stream(firstRun));
    }

    @Override
    public void addZones(TimeSlice slice, List<Zone> zones) {
        entries.zones().addZones(slice, zones);
    }

    /** For a check: names the edges whose records the zones would not lead to. */
    public void findUnzoned(LongConsumer edges) {
        entries.zones().findUnzoned(edges);
    }

    public List<KvScan> storedBlocks() {
        return List.of(removed.blocks(), added.blocks());
    }
}
