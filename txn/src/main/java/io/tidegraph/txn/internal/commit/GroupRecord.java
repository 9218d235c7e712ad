package io.tidegraph.txn.internal.commit;

import static java.util.Objects.requireNonNull;

import io.tidegraph.kv.internal.engine.KvWriter;
import io.tidegraph.kv.internal.layout.RowEdit;
import io.tidegraph.kv.internal.recent.CommitRecord;
import io.tidegraph.kv.internal.storage.LayeredStorage;
import io.tidegraph.txn.internal.draft.Draft;
import io.tidegraph.txn.internal.draft.RunEdits;
import io.tidegraph.txn.internal.draft.WriteSet;
import io.tidegraph.txn.internal.snapshot.SharedState;
import io.tidegraph.txn.internal.snapshot.View;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMaps;

/** One draft's writes as a record in the log of format 2. The log itself gathers many of these for one sync. */
final class GroupRecord extends GroupWrites {
    private static final int BYTES_PER_CHANGE = 32;

    /** Room for the counters. */
    private static final int SPARE_BYTES = 128;

    /** A heavier draft is measured first, since a record that grew by doubling could need thrice its size. */
    private static final int MEASURED_BYTES = 1 << 20;

    private static final int MAX_EXPECTED_BYTES = 3 << 29;

    private final LayeredStorage storage;
    private final CommitRequest request;

    private static final class EntryBytes implements KvWriter {
        long bytes;

        @Override
        public void put(byte[] key, byte[] value) {
            bytes += key.length + value.length;
        }

        @Override
        public void delete(byte[] key) {
            bytes += key.length;
        }
    }

    GroupRecord(SharedState shared, LayeredStorage storage, View base, CommitRequest request) {
        super(shared, base, requireNonNull(request.record));
        this.storage = storage;
        this.request = request;
    }

    /** The draft's own thread encodes its writes, before it takes its turn at committing. */
    static CommitRecord ahead(Draft draft) {
        WriteSet writes = draft.writes;
        long expectedBytes = writes.changes() * BYTES_PER_CHANGE + SPARE_BYTES;
        if (draft.weightBytes() > MEASURED_BYTES) {
            EntryBytes entries = new EntryBytes();
            writes.writeEntriesTo(entries);
            expectedBytes += entries.bytes + MEASURED_BYTES / 16;
        }
        CommitRecord record = new CommitRecord((int) Math.min(MAX_EXPECTED_BYTES, expectedBytes));
        writes.writeEntriesTo(record);
        for (Long2ObjectMap.Entry<RunEdits> run : Long2ObjectMaps.fastIterable(writes.runs)) {
            for (RowEdit edit : run.getValue().sorted()) {
                record.edit(run.getLongKey(), edit);
            }
        }
        return record;
    }

    @Override
    void addOwnWrites(CommitRequest added) {
        // They are in the record already.
    }

    @Override
    void store(long version) {
        storage.append(requireNonNull(request.record), version, request.freesSpace());
    }

    @Override
    boolean isDurable() {
        return false;
    }
}
