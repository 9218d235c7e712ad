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

/** One committed version, which all transactions that begin at it share. */
final class View {
    final KvSnapshot snapshot;
    final StoreState state;
    final long version;
    final StoredSchema schema;
    /** Deleted vertices whose edges are still stored, and must not be seen. Nearly always empty. */
    final LongSet tombstones;

    final boolean hasTombstones;

    final Users users = new Users();
    /** The write transactions among them, which need the history of later commits. */
    final AtomicInteger writers = new AtomicInteger();

    volatile long supersededNanos;
    volatile boolean graphClosed;

    View(KvSnapshot snapshot) {
        this(snapshot, StoreState.readSchema(snapshot), readTombstones(snapshot));
    }

    /** For the committer, whose schema object keeps the types that applications hold on the fast path. */
    View(KvSnapshot snapshot, StoredSchema schema, LongSet tombstones) {
        this.snapshot = snapshot;
        this.schema = schema;
        this.tombstones = tombstones;
        state = StoreState.read(snapshot);
        version = state.version();
        hasTombstones = !tombstones.isEmpty();
    }

    /** Whether an edge between these vertices is only waiting to be swept. */
    boolean isDead(long end, long otherEnd) {
        return hasTombstones && (tombstones.contains(end) || tombstones.contains(otherEnd));
    }

    static LongSet readTombstones(KvSnapshot snapshot) {
        LongSet vertices = new LongOpenHashSet();
        KvScan scan = KvScan.ofPrefix(snapshot, Keys.space(Keys.TOMBSTONES));
        for (KeyValue entry = scan.next(); entry != null; entry = scan.next()) {
            vertices.add(Keys.idOf(entry.key()));
        }
        return vertices;
    }
}
