package io.tidegraph.kv.internal.engine.lmdb;

import io.tidegraph.CorruptStoreException;
import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.engine.KeyValue;
import io.tidegraph.kv.internal.engine.KvSnapshot;
import io.tidegraph.kv.internal.engine.KvStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.Cursor;
import org.lmdbjava.Dbi;
import org.lmdbjava.Env;
import org.lmdbjava.GetOp;
import org.lmdbjava.Txn;

/**
 * One LMDB read transaction, which serves one thread at a time.
 *
 * <p>A checksum cannot show that an entry is missing, and a damaged key would hide one. So wherever a read concludes
 * that a key range is empty, it verifies the entries on both sides of that range.
 */
final class LmdbLane {
    final ReentrantLock lock = new ReentrantLock();

    private final Txn<NativeSlice> transaction;
    private final Cursor<NativeSlice> cursor;
    private final Dbi<NativeSlice> database;
    private final NativeSlice sought = new NativeSlice();

    LmdbLane(Env<NativeSlice> environment, Dbi<NativeSlice> database) {
        this.database = database;
        transaction = environment.txnRead();
        try {
            cursor = database.openCursor(transaction);
        } catch (RuntimeException | Error e) {
            transaction.close();
            throw e;
        }
    }

    long commitId() {
        return transaction.getId();
    }

    byte @Nullable [] get(byte[] key) {
        if (key.length == 0 || key.length > KvStore.MAX_KEY_BYTES) {
            return null;
        }
        NativeSlice value = database.get(transaction, sought.fill(key));
        if (value != null) {
            return value.copyValue(key);
        }
        requireAbove(current(seek(key)), key, false);
        return null;
    }

    @Nullable
    KeyValue first(byte[] from, byte[] until) {
        cursor.renew(transaction);
        KeyValue entry = current(cursor.get(sought.fill(from), GetOp.MDB_SET_RANGE));
        return entry != null && Arrays.compareUnsigned(entry.key(), until) < 0 ? entry : null;
    }

    List<KeyValue> scan(byte[] from, byte[] until, int max) {
        List<KeyValue> entries = new ArrayList<>(Math.min(max, 16));
        KeyValue entry = current(seek(from));
        requireAbove(entry, from, true);
        long bytes = 0;
        while (entry != null && Arrays.compareUnsigned(entry.key(), until) < 0) {
            entries.add(entry);
            bytes += entry.value().length;
            if (entries.size() == max || bytes >= KvSnapshot.SCAN_BYTES) {
                break;
            }
            byte[] previous = entry.key();
            entry = current(cursor.next());
            requireAbove(entry, previous, false);
        }
        return entries;
    }

    List<KeyValue> scanBackwards(byte[] from, byte[] until, int max) {
        List<KeyValue> entries = new ArrayList<>(Math.min(max, 16));
        boolean found = seek(until);
        requireAbove(current(found), until, true);
        KeyValue entry = current(found ? cursor.prev() : cursor.last());
        byte[] following = until;
        long bytes = 0;
        while (entry != null && Arrays.compareUnsigned(entry.key(), from) >= 0) {
            requireBelow(entry, following);
            entries.add(entry);
            bytes += entry.value().length;
            if (entries.size() == max || bytes >= KvSnapshot.SCAN_BYTES) {
                break;
            }
            following = entry.key();
            entry = current(cursor.prev());
        }
        return entries;
    }

    void close() {
        cursor.close();
        transaction.close();
        sought.free();
    }

    /** Moves to the least key at or above {@code key}, having verified the entry before it. */
    private boolean seek(byte[] key) {
        // Renewing drops the cursor's page pointers, which growing the map invalidates.
        cursor.renew(transaction);
        if (key.length == 0) {
            return cursor.first();
        }
        if (!cursor.get(sought.fill(key), GetOp.MDB_SET_RANGE)) {
            requireBelow(current(cursor.last()), key);
            return false;
        }
        if (!cursor.prev()) {
            return cursor.first();
        }
        requireBelow(current(true), key);
        return cursor.next();
    }

    private @Nullable KeyValue current(boolean exists) {
        if (!exists) {
            return null;
        }
        byte[] key = cursor.key().copyKey();
        return new KeyValue(key, cursor.val().copyValue(key));
    }

    private static void requireAbove(@Nullable KeyValue entry, byte[] bound, boolean orEqual) {
        if (entry != null && Arrays.compareUnsigned(entry.key(), bound) < (orEqual ? 0 : 1)) {
            throw outOfOrder(entry);
        }
    }

    private static void requireBelow(@Nullable KeyValue entry, byte[] bound) {
        if (entry != null && Arrays.compareUnsigned(entry.key(), bound) >= 0) {
            throw outOfOrder(entry);
        }
    }

    private static CorruptStoreException outOfOrder(KeyValue entry) {
        return new CorruptStoreException("The store is damaged: keys are out of order at " + KeyOrder.hex(entry.key()));
    }
}
