package io.tidegraph.txn.internal.snapshot;

import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.StoreCodec;
import io.tidegraph.kv.internal.layout.StoreState;
import io.tidegraph.kv.internal.schema.StoredSchema;
import java.util.concurrent.atomic.AtomicInteger;

/** One committed version, which all transactions that begin at it share. Only {@link Views} changes it. */
public final class View {
    public final KvSnapshot snapshot;
    /** How the snapshot's blocks are encoded. It is the same in all views of a store. */
    public final StoreCodec codec;

    public final StoreState state;
    public final long version;
    public final StoredSchema schema;
    public final Tombstones tombstones;
    /** Whether there are tombstones. Every new cursor asks, so this saves it a pointer. */
    public final boolean hasTombstones;

    final ReferenceCount references = new ReferenceCount();
    /** How many of the references are write transactions, which need the history of later commits. */
    final AtomicInteger writers = new AtomicInteger();

    /** When the committer published the next view. */
    volatile long supersededNanos;
    /** Kept in each view, so that a read need not look further to learn of a close. */
    volatile boolean graphClosed;
    /** Set once its last user has left a superseded view, which is then freed. */
    volatile boolean unused;

    public View(KvSnapshot snapshot, StoreCodec codec) {
        this(snapshot, codec, StoreState.readSchema(snapshot), Tombstones.read(snapshot));
    }

    /** Takes the schema as an object, so that the types that applications hold stay the same objects across commits. */
    public View(KvSnapshot snapshot, StoreCodec codec, StoredSchema schema, Tombstones tombstones) {
        this.snapshot = snapshot;
        this.codec = codec;
        this.schema = schema;
        this.tombstones = tombstones;
        state = StoreState.read(snapshot);
        version = state.version();
        hasTombstones = !tombstones.isEmpty();
    }

    public boolean isGraphClosed() {
        return graphClosed;
    }

    public Block decodeBlock(KeyValue entry) {
        return codec.decodeBlock(entry.value());
    }
}
