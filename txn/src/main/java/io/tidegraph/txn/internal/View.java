package io.tidegraph.txn.internal;

import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.layout.StoreState;
import io.tidegraph.kv.internal.schema.StoredSchema;
import java.util.concurrent.atomic.AtomicInteger;

/** One committed version, which all transactions that begin at it share. */
final class View {
    final KvSnapshot snapshot;
    final StoreState state;
    final long version;
    final StoredSchema schema;
    final Tombstones tombstones;
    /** Kept here too, since every cursor asks. */
    final boolean hasTombstones;

    final Users users = new Users();
    /** The write transactions among them, which need the history of later commits. */
    final AtomicInteger writers = new AtomicInteger();

    volatile long supersededNanos;
    volatile boolean graphClosed;
    /** Set once its last user has left a superseded view, which is then freed. */
    volatile boolean unused;

    View(KvSnapshot snapshot) {
        this(snapshot, StoreState.readSchema(snapshot), Tombstones.read(snapshot));
    }

    /** For the committer, whose schema object keeps the types that applications hold on the fast path. */
    View(KvSnapshot snapshot, StoredSchema schema, Tombstones tombstones) {
        this.snapshot = snapshot;
        this.schema = schema;
        this.tombstones = tombstones;
        state = StoreState.read(snapshot);
        version = state.version();
        hasTombstones = !tombstones.isEmpty();
    }
}
