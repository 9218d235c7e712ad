package io.tidegraph.kv.internal.engine;

import io.tidegraph.OutcomeUnknownException;

/**
 * An ordered map of byte strings, compared as unsigned bytes. Every value carries a checksum, which reads verify.
 * Any thread may call anything at any time: after {@link #close} calls throw {@link IllegalStateException}.
 */
public interface KvStore extends AutoCloseable {
    /** LMDB's limit, held on both engines. */
    int MAX_KEY_BYTES = 511;

    int MAX_VALUE_BYTES = 16 << 20;

    /** The state as last committed. */
    KvSnapshot snapshot();

    /**
     * Applies a batch atomically and syncs it. One thread commits at a time.
     *
     * @throws OutcomeUnknownException if the batch may be on disk; any other exception means that it is not
     */
    void commit(Batch batch);

    /** Fills an empty store. A crash before {@link KvIngest#finish} returns may leave it damaged. */
    KvIngest ingest();

    /** Waits for calls in progress and releases all snapshots. */
    @Override
    void close();
}
