package io.tidegraph.txn.internal;

import io.tidegraph.IdCursor;
import io.tidegraph.ReadTransaction;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.layout.IndexedValue;
import java.util.function.LongPredicate;

/** The ids in a range of index entries that pass a test. */
final class IndexCursor implements IdCursor {
    private final KeyScan entries;
    private final LongPredicate wanted;
    private long id = ReadTransaction.NONE;

    IndexCursor(KeyScan entries, LongPredicate wanted) {
        this.entries = entries;
        this.wanted = wanted;
    }

    @Override
    public boolean next() {
        for (KeyValue entry = entries.next(); entry != null; entry = entries.next()) {
            id = IndexedValue.idOf(entry.value());
            if (wanted.test(id)) {
                return true;
            }
        }
        id = ReadTransaction.NONE;
        return false;
    }

    @Override
    public long id() {
        if (id == ReadTransaction.NONE) {
            throw new IllegalStateException("The cursor is not at an id; call next() first");
        }
        return id;
    }
}
