package io.tidegraph.kv.internal.engine;

import io.tidegraph.OutcomeUnknownException;
import io.tidegraph.StoreLockedException;

/**
 * An ordered map of byte strings, compared as unsigned bytes. Every value carries a checksum, which reads verify.
 * Any thread may call anything at any time: after {@link #close} calls throw {@link IllegalStateException}.
 */
public interface KvStore extends AutoCloseable {
    /** LMDB's limit, held on both engines. */
    int MAX_KEY_BYTES = 511;

    /** The limit of a record or a catalog entry. */
    int MAX_VALUE_BYTES = 16 << 20;

    /** The limit of what the engine holds, which leaves room for a page around the largest value. */
    int MAX_STORED_BYTES = MAX_VALUE_BYTES + 4096;

    /** The state as last committed. */
    KvSnapshot snapshot();

    /**
     * Applies a batch atomically and syncs it. One thread commits at a time. After an {@link Error}, such as a lack of
     * memory, a new snapshot tells whether the batch is in.
     *
     * @throws OutcomeUnknownException if the batch may be on disk; any other exception means that it is not
     * @throws StoreLockedException if another process has written to the store, which nothing may be added to then
     */
    void commit(Batch batch);

    /** About how much a batch that {@linkplain Batch#markAsFreeingSpace frees space} can write. */
    default long roomBytes() {
        return Long.MAX_VALUE;
    }

    /** About how much of that room is kept from other batches. */
    default long keptBytes() {
        return 0;
    }

    /** After such batches on a full disk, makes the space that they freed usable. Commits wait meanwhile. */
    default void reclaimSpace() {}

    /** Fills an empty store. A crash before {@link KvIngest#finish} returns may leave it damaged. */
    KvIngest ingest();

    /** Waits for calls in progress and releases all snapshots. */
    @Override
    void close();
}
