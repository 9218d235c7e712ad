package io.tidegraph.txn.internal.read;

import io.tidegraph.IdCursor;
import io.tidegraph.ReadTransaction;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.layout.IndexedValue;
import java.util.function.LongPredicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The ids in a range of index entries that pass a test. */
final class IndexCursor implements IdCursor {
    private final KeyScan entries;
    private final ToLongFunction<KeyValue> wantedId;
    private final @Nullable IdCursor rest;
    private long id = ReadTransaction.NONE;

    IndexCursor(KeyScan entries, LongPredicate wanted) {
        this(
                entries,
                entry -> {
                    long id = IndexedValue.idOf(entry.value());
                    return wanted.test(id) ? id : ReadTransaction.NONE;
                },
                null);
    }

    /** Skips the entries for which {@code wantedId} gives {@link ReadTransaction#NONE}, and then goes on with the rest. */
    IndexCursor(KeyScan entries, ToLongFunction<KeyValue> wantedId, @Nullable IdCursor rest) {
        this.entries = entries;
        this.wantedId = wantedId;
        this.rest = rest;
    }

    @Override
    public boolean next() {
        for (KeyValue entry = entries.next(); entry != null; entry = entries.next()) {
            id = wantedId.applyAsLong(entry);
            if (id != ReadTransaction.NONE) {
                return true;
            }
        }
        id = rest != null && rest.next() ? rest.id() : ReadTransaction.NONE;
        return id != ReadTransaction.NONE;
    }

    @Override
    public long id() {
        if (id == ReadTransaction.NONE) {
            throw new IllegalStateException("The cursor is not at an id; call next() first");
        }
        return id;
    }
}
