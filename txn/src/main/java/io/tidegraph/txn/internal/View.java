package io.tidegraph.txn.internal;

import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvScan;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.layout.StoreState;
import io.tidegraph.kv.internal.schema.StoredSchema;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One committed version, which all transactions that begin at it share. Everything in it comes from its snapshot. */
final class View {
    final KvSnapshot snapshot;
    final StoreState state;
    final long version;
    final StoredSchema schema;
    /** Deleted vertices whose edges are still stored, and must not be seen. Nearly always empty. */
    final LongSet tombstones;

    /** The transactions that use it, plus one while it is current. Zero is final. */
    final AtomicInteger users = new AtomicInteger(1);

    /** The write transactions among them, which need the history of later commits. */
    final AtomicInteger writers = new AtomicInteger();

    volatile long supersededNanos;
    volatile boolean graphClosed;

    /** A view of {@code snapshot}, which takes over schema and tombstones from {@code unchanged} if that is given. */
    View(KvSnapshot snapshot, @Nullable View unchanged) {
        this.snapshot = snapshot;
        state = StoreState.read(snapshot);
        version = state.version();
        schema = unchanged == null ? StoreState.readSchema(snapshot) : unchanged.schema;
        tombstones = unchanged == null ? readTombstones(snapshot) : unchanged.tombstones;
    }

    /** Whether an edge between these vertices is only waiting to be swept. */
    boolean isDead(long end, long otherEnd) {
        return !tombstones.isEmpty() && (tombstones.contains(end) || tombstones.contains(otherEnd));
    }

    private static LongSet readTombstones(KvSnapshot snapshot) {
        LongSet vertices = new LongOpenHashSet();
        KvScan scan = KvScan.ofPrefix(snapshot, Keys.space(Keys.TOMBSTONES));
        for (KeyValue entry = scan.next(); entry != null; entry = scan.next()) {
            vertices.add(Keys.idOf(entry.key()));
        }
        return vertices;
    }
}
