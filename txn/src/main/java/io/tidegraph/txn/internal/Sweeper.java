package io.tidegraph.txn.internal;

import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvScan;
import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.EdgeRecord;
import io.tidegraph.kv.internal.layout.IndexedValue;
import io.tidegraph.kv.internal.layout.Keys;
import java.util.List;

/** Removes, a batch at a time, what is stored but invisible: a tombstone's edges and a dropped index's entries. */
final class Sweeper {
    private Sweeper() {}

    /** Does one batch, and returns whether there was anything to do. It keeps no state, so it resumes anywhere. */
    static boolean sweep(WriteTransaction transaction) {
        transaction.draft.writes.invisible = true;
        Tombstones tombstones = transaction.reader.tombstones();
        if (!tombstones.isEmpty()) {
            sweepEdges(transaction, tombstones.any());
            return true;
        }
        return sweepDroppedIndex(transaction);
    }

    private static void sweepEdges(WriteTransaction transaction, long vertex) {
        StoreReader reader = transaction.reader;
        KvScan blocks = Tombstones.blocksOf(reader.view.snapshot, vertex);
        int swept = 0;
        while (!transaction.draft.endsBatch(swept)) {
            KeyValue entry = blocks.next();
            if (entry == null) {
                transaction.draft.writes.putKey(Keys.tombstone(vertex), WriteSet.DELETED);
                return;
            }
            Block block = reader.view.codec.decodeBlock(entry.value());
            for (int row = 0; row < block.count() && !transaction.draft.endsBatch(swept); row++) {
                long edge = block.cells()[row * block.stride() + Block.EDGE_ID];
                EdgeRecord record = reader.storedEdge(edge);
                // A self-loop's second row went with its first.
                if (record != null) {
                    transaction.edges.erase(edge, record);
                    swept++;
                }
            }
        }
    }

    private static boolean sweepDroppedIndex(WriteTransaction transaction) {
        StoreReader reader = transaction.reader;
        byte[] from = Keys.space(Keys.INDEXES);
        byte[] until = KeyOrder.endOfPrefix(from);
        while (true) {
            List<KeyValue> first = reader.view.snapshot.scan(from, until, 1);
            if (first.isEmpty()) {
                return false;
            }
            int indexId = IndexedValue.indexIdOf(first.get(0).key());
            byte[] prefix = IndexedValue.indexPrefix(indexId);
            from = KeyOrder.endOfPrefix(prefix);
            if (!reader.schema().indexIds().get(indexId)) {
                for (KeyValue entry : reader.view.snapshot.scan(prefix, from, transaction.draft.batchSize)) {
                    transaction.draft.writes.putKey(entry.key(), WriteSet.DELETED);
                    if (transaction.draft.endsBatch(0)) {
                        break;
                    }
                }
                return true;
            }
        }
    }
}
