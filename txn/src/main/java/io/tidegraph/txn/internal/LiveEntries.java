package io.tidegraph.txn.internal;

import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvScan;
import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.EdgeKey;
import io.tidegraph.kv.internal.layout.EdgeRecord;
import io.tidegraph.kv.internal.layout.IndexedValue;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.schema.StoredEdgeType;
import io.tidegraph.kv.internal.schema.StoredProperty;
import io.tidegraph.kv.internal.value.HotCell;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;

/** Tells what a view stores and shows from what only waits to be swept. For jobs that read the whole store. */
final class LiveEntries {
    private final View view;
    private final BitSet indexes;
    private final BitSet edgeIndexes = new BitSet();

    LiveEntries(View view) {
        this.view = view;
        indexes = view.schema.indexIds();
        for (StoredEdgeType type : view.schema.storedEdgeTypes()) {
            type.indexedProperties().forEach(property -> edgeIndexes.set(property.indexId()));
        }
    }

    /** Visits the entries of one key space, in order. */
    void forEach(byte space, Consumer<KeyValue> visitor) {
        KvScan scan = KvScan.ofPrefix(view.snapshot, Keys.space(space));
        for (KeyValue entry = scan.next(); entry != null; entry = scan.next()) {
            visitor.accept(entry);
        }
    }

    boolean isLiveIndexEntry(KeyValue entry) {
        int indexId = IndexedValue.indexIdOf(entry.key());
        if (view.tombstones.isEmpty() || !edgeIndexes.get(indexId)) {
            return indexes.get(indexId);
        }
        byte[] record = view.snapshot.get(Keys.edge(IndexedValue.idOf(entry.value())));
        return record == null || isLive(new EdgeRecord(record));
    }

    boolean isLive(EdgeRecord edge) {
        return !view.tombstones.hide(edge.source(), edge.target());
    }

    /** Visits a block's live rows, each with all its type's columns and nothing left of dropped properties. */
    void forEachRow(long run, Block block, Consumer<long[]> visitor) {
        for (int offset = 0; offset <= block.lastOffset(); offset += block.stride()) {
            if (view.tombstones.hide(EdgeKey.vertexOf(run), block.cells()[offset + Block.NEIGHBOUR])) {
                continue;
            }
            StoredEdgeType type = view.schema.edgeType(EdgeKey.typeIdOf(run));
            long[] row = new long[type.columnCount()];
            Arrays.fill(row, HotCell.NULL);
            System.arraycopy(block.cells(), offset, row, 0, Block.MIN_STRIDE);
            for (StoredProperty property : type.storedProperties()) {
                if (property.isHot() && property.column() < block.stride()) {
                    row[property.column()] = block.cells()[offset + property.column()];
                }
            }
            visitor.accept(row);
        }
    }
}
