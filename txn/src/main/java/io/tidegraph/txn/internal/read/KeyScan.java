package io.tidegraph.txn.internal.read;

import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvScan;
import io.tidegraph.txn.internal.draft.WriteSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A range of the snapshot, merged with what the transaction had written there when the scan began. */
public final class KeyScan {
    private final StoreReader reader;
    private final KvScan stored;
    private final Iterator<Map.Entry<byte[], byte[]>> written;
    private @Nullable KeyValue nextStored;
    private Map.@Nullable Entry<byte[], byte[]> nextWritten;

    KeyScan(StoreReader reader, KvScan stored, Map<byte[], byte[]> written) {
        this.reader = reader;
        this.stored = stored;
        this.written = written.entrySet().iterator();
    }

    /** The next entry, or null at the end. */
    public @Nullable KeyValue next() {
        reader.requireOpen();
        reader.meter.tick();
        while (true) {
            if (nextStored == null) {
                nextStored = stored.next();
            }
            if (nextWritten == null && written.hasNext()) {
                nextWritten = written.next();
            }
            KeyValue old = nextStored;
            Map.Entry<byte[], byte[]> write = nextWritten;
            if (write == null || (old != null && Arrays.compareUnsigned(old.key(), write.getKey()) < 0)) {
                nextStored = null;
                return old;
            }
            nextWritten = null;
            if (old != null && Arrays.equals(old.key(), write.getKey())) {
                nextStored = null;
            }
            if (!WriteSet.isDeleted(write.getValue())) {
                return new KeyValue(write.getKey(), write.getValue());
            }
        }
    }
}
