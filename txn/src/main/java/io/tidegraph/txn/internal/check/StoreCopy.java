package io.tidegraph.txn.internal.check;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.OpenMode;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvScan;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.layout.BlockCodec;
import io.tidegraph.kv.internal.layout.EdgeKey;
import io.tidegraph.kv.internal.layout.EdgeRecord;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.layout.RunWriter;
import io.tidegraph.kv.internal.layout.StoreCodec;
import io.tidegraph.kv.internal.layout.VertexRecord;
import io.tidegraph.kv.internal.schema.StoredSchema;
import io.tidegraph.kv.internal.schema.StoredType;
import io.tidegraph.kv.internal.store.StoreBuilder;
import io.tidegraph.kv.internal.store.StoreDirectory;
import io.tidegraph.txn.internal.snapshot.View;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Backup and compaction: writes a new store in the same format that holds what a view shows, and nothing else. */
public final class StoreCopy {
    static final long NATIVE_BYTES = 32L << 20;

    private StoreCopy() {}

    public static void compact(Path root, List<StoreCodec> codecs) {
        try (StoreDirectory directory = StoreDirectory.lock(root, OpenMode.EXISTING, codecs)) {
            replace(directory, directory.openEngineToReplace(NATIVE_BYTES));
        }
    }

    /** Makes a copy of {@code old}, which it closes, the directory's store. Returns the version. */
    static long replace(StoreDirectory directory, KvStore old) {
        try (old;
                StoreBuilder builder = StoreBuilder.within(directory, directory.engine(), directory.codec())) {
            View view = new View(old.snapshot(), directory.codec());
            copyAndVerify(view, builder);
            // Closed first, since publishing deletes its files.
            old.close();
            builder.publish();
            return view.version;
        }
    }

    public static void copyAndVerify(View view, StoreBuilder target) {
        LiveEntries live = new LiveEntries(view);
        RunWriter runs = new RunWriter(target, target.codec(), BlockCodec.DEFAULT_BLOCK_BYTES);
        KvScan all = new KvScan(view.snapshot, Keys.space((byte) 0), Keys.space((byte) 0xFF));
        for (KeyValue entry = all.next(); entry != null; entry = all.next()) {
            if (entry.key()[0] == Keys.RUNS) {
                long run = EdgeKey.runOf(entry.key());
                live.forEachRow(run, view.decodeBlock(entry), row -> runs.add(run, row, 0, row.length));
            } else {
                // The last run's tail must come before the keys of any later space.
                runs.finish();
                byte[] value = valueToKeep(view.schema, live, entry);
                if (value != null) {
                    target.put(entry.key(), value);
                }
            }
        }
        target.finish();
        try (KvSnapshot copy = target.snapshot()) {
            List<String> problems =
                    StoreCheck.of(new View(copy, target.codec())).problems();
            if (!problems.isEmpty()) {
                throw new CorruptStoreException("The copy fails its check and was discarded: " + problems.get(0));
            }
        }
    }

    /** What the copy holds under an entry's key, if anything. A key space that is not named here is kept as it is. */
    private static byte @Nullable [] valueToKeep(StoredSchema schema, LiveEntries live, KeyValue entry) {
        byte[] value = entry.value();
        return switch (entry.key()[0]) {
            case Keys.VERTICES -> vertexRecord(schema, value);
            case Keys.EDGES -> edgeRecord(schema, live, value);
            case Keys.INDEXES -> live.isLiveIndexEntry(entry) ? value : null;
            case Keys.TOMBSTONES -> null;
            case Keys.CATALOG -> live.isLiveCatalogEntry(entry.key()) ? value : null;
            default -> value;
        };
    }

    private static byte @Nullable [] edgeRecord(StoredSchema schema, LiveEntries live, byte[] record) {
        EdgeRecord edge = new EdgeRecord(record);
        if (!live.isLive(edge)) {
            return null;
        }
        boolean stale = hasDroppedProperties(schema.edgeType(edge.typeId()));
        return stale ? EdgeRecord.encode(edge.source(), edge.target(), edge.decode(schema)) : record;
    }

    private static byte[] vertexRecord(StoredSchema schema, byte[] record) {
        boolean stale = hasDroppedProperties(schema.vertexType(VertexRecord.typeId(record)));
        return stale ? VertexRecord.encode(VertexRecord.decode(record, schema)) : record;
    }

    private static boolean hasDroppedProperties(StoredType type) {
        return type.slotCount() > type.storedProperties().size();
    }
}
