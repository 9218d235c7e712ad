package io.tidegraph.txn.internal;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.OpenMode;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.engine.KvStore;
import io.tidegraph.kv.internal.layout.BlockCodec;
import io.tidegraph.kv.internal.layout.EdgeKey;
import io.tidegraph.kv.internal.layout.EdgeRecord;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.layout.RunWriter;
import io.tidegraph.kv.internal.layout.VertexRecord;
import io.tidegraph.kv.internal.schema.StoredSchema;
import io.tidegraph.kv.internal.schema.StoredType;
import io.tidegraph.kv.internal.store.StoreBuilder;
import io.tidegraph.kv.internal.store.StoreDirectory;
import java.nio.file.Path;
import java.util.List;

/** Backup and compaction: writes a new store that holds what a view shows, packed tight, and nothing else. */
final class StoreCopy {
    static final long NATIVE_BYTES = 32L << 20;

    private StoreCopy() {}

    static void compact(Path root) {
        try (StoreDirectory directory = StoreDirectory.lock(root, OpenMode.EXISTING)) {
            replace(directory, directory.openEngineToReplace(NATIVE_BYTES));
        }
    }

    /** Makes a copy of {@code old}, which it closes, the directory's store. Returns the version. */
    static long replace(StoreDirectory directory, KvStore old) {
        try (old;
                StoreBuilder builder = StoreBuilder.within(directory, directory.engine())) {
            View view = new View(old.snapshot());
            copyAndVerify(view, builder);
            // Closed first, since publishing deletes its files.
            old.close();
            builder.publish();
            return view.version;
        }
    }

    static void copyAndVerify(View view, StoreBuilder target) {
        LiveEntries live = new LiveEntries(view);
        live.forEach(Keys.VERTICES, entry -> target.put(entry.key(), vertexRecord(view.schema, entry.value())));
        live.forEach(Keys.EDGES, entry -> {
            EdgeRecord edge = new EdgeRecord(entry.value());
            if (live.isLive(edge)) {
                boolean stale = hasDroppedProperties(view.schema.edgeType(edge.typeId()));
                target.put(
                        entry.key(),
                        stale
                                ? EdgeRecord.encode(edge.source(), edge.target(), edge.decode(view.schema))
                                : entry.value());
            }
        });
        live.forEach(Keys.INDEXES, entry -> {
            if (live.isLiveIndexEntry(entry)) {
                target.put(entry.key(), entry.value());
            }
        });
        RunWriter runs = new RunWriter(target, BlockCodec.DEFAULT_BLOCK_BYTES);
        live.forEach(Keys.RUNS, entry -> {
            long run = EdgeKey.runOf(entry.key());
            live.forEachRow(run, BlockCodec.decode(entry.value()), row -> runs.add(run, row, 0, row.length));
        });
        runs.finish();
        live.forEach(Keys.CATALOG, entry -> {
            if (live.isLiveCatalogEntry(entry.key())) {
                target.put(entry.key(), entry.value());
            }
        });
        target.finish(view.schema, view.state);

        try (KvSnapshot copy = target.snapshot()) {
            List<String> problems = StoreCheck.of(new View(copy)).problems();
            if (!problems.isEmpty()) {
                throw new CorruptStoreException("The copy fails its check and was discarded: " + problems.get(0));
            }
        }
    }

    private static byte[] vertexRecord(StoredSchema schema, byte[] record) {
        boolean stale = hasDroppedProperties(schema.vertexType(VertexRecord.typeId(record)));
        return stale ? VertexRecord.encode(VertexRecord.decode(record, schema)) : record;
    }

    private static boolean hasDroppedProperties(StoredType type) {
        return type.slotCount() > type.storedProperties().size();
    }
}
