package io.tidegraph.kv.internal.engine.lmdb;

import io.tidegraph.OutcomeUnknownException;
import io.tidegraph.StorageException;
import io.tidegraph.kv.internal.engine.Batch;
import io.tidegraph.kv.internal.engine.Checksums;
import io.tidegraph.kv.internal.engine.Disk;
import io.tidegraph.kv.internal.engine.KeyOrder;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.Cursor;
import org.lmdbjava.Dbi;
import org.lmdbjava.Env;
import org.lmdbjava.GetOp;
import org.lmdbjava.LmdbException;
import org.lmdbjava.LmdbNativeException;
import org.lmdbjava.PutFlags;
import org.lmdbjava.Txn;

/** Runs LMDB's write transactions, for one thread at a time, and tells what became of one that failed. */
final class LmdbWriter {
    private final Path directory;
    private final LmdbFile file;
    private final Env<NativeSlice> environment;
    private final Dbi<NativeSlice> database;
    private final JnrGarbage garbage = new JnrGarbage();
    private final NativeSlice writtenKey = new NativeSlice();
    private final NativeSlice writtenValue = new NativeSlice();
    /** LMDB has one write transaction that it uses again and again, so this ended one can end any later one. */
    private final Txn<NativeSlice> spareHandle;

    private long ownCommitId;
    /** Set while lmdbjava begins a transaction, and left set if it runs out of memory there. */
    boolean mayHaveLostATransaction;

    LmdbWriter(Path directory, LmdbFile file, Env<NativeSlice> environment, Dbi<NativeSlice> database) {
        this.directory = directory;
        this.file = file;
        this.environment = environment;
        this.database = database;
        spareHandle = environment.txnWrite();
        ownCommitId = environment.info().lastTransactionId;
        spareHandle.abort();
    }

    void write(List<Batch.Range> deleted, Collection<Map.Entry<byte[], byte @Nullable []>> writes, PutFlags[] flags) {
        try (Txn<NativeSlice> transaction = begin()) {
            // The transaction keeps other processes from committing between this check and ours.
            if (environment.info().lastTransactionId > ownCommitId || file.length() == 0) {
                throw Disk.takenOver(directory);
            }
            // A cursor stays on its page, which spares neighbouring keys the way down from the root.
            try (Cursor<NativeSlice> cursor = database.openCursor(transaction)) {
                deleted.forEach(range -> delete(cursor, range));
                for (Map.Entry<byte[], byte @Nullable []> write : writes) {
                    byte[] value = write.getValue();
                    writtenKey.fill(write.getKey());
                    if (value == null) {
                        database.delete(transaction, writtenKey);
                    } else {
                        cursor.put(writtenKey, writtenValue.fill(Checksums.seal(write.getKey(), value)), flags);
                    }
                }
            }
            commit(transaction);
        }
    }

    void close() {
        writtenKey.free();
        writtenValue.free();
    }

    private void delete(Cursor<NativeSlice> cursor, Batch.Range range) {
        while (cursor.get(writtenKey.fill(range.from()), GetOp.MDB_SET_RANGE)
                && KeyOrder.COMPARATOR.compare(cursor.key().copyKey(), range.until()) < 0) {
            cursor.delete();
        }
    }

    private Txn<NativeSlice> begin() {
        garbage.free();
        if (mayHaveLostATransaction) {
            abortLostTransaction();
        }
        mayHaveLostATransaction = true;
        Txn<NativeSlice> transaction = environment.txnWrite();
        mayHaveLostATransaction = false;
        return transaction;
    }

    /**
     * LMDB writes the pages, syncs them and writes its root, and gives the same error code for a write that stopped
     * short as for a failed sync. Only the first is harmless, and it shows in a file that cannot grow.
     */
    private void commit(Txn<NativeSlice> transaction) {
        long commitId = transaction.getId();
        try {
            transaction.commit();
            ownCommitId = commitId;
        } catch (LmdbNativeException.ConstantDerivedException e) {
            if (file.cannotGrow() && isUsable()) {
                throw e;
            }
            throw new OutcomeUnknownException(
                    "Cannot write to " + directory + ": the disk failed in a commit: " + e.getMessage()
                            + "; reopen the store",
                    e);
        }
    }

    /** LMDB refuses all further use once the write of its root has failed. */
    private boolean isUsable() {
        try {
            environment.txnRead().close();
            return true;
        } catch (LmdbException e) {
            return false;
        }
    }

    /**
     * lmdbjava allocates after it has begun a transaction. If that fails, nobody holds the transaction, and the next
     * would wait for it for ever. It offers no way to that transaction, so the spare handle is made usable again.
     */
    private void abortLostTransaction() {
        try {
            Field state = Txn.class.getDeclaredField("state");
            state.setAccessible(true);
            state.set(spareHandle, state.getType().getEnumConstants()[0]);
            // This fails unless a transaction is running, and aborting one that is not would corrupt memory.
            database.stat(spareHandle);
            spareHandle.abort();
        } catch (LmdbException e) {
            // None was lost.
        } catch (ReflectiveOperationException e) {
            throw new StorageException("Cannot write to " + directory + " after a lack of memory; reopen the store", e);
        }
    }
}
