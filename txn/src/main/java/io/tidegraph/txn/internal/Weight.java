package io.tidegraph.txn.internal;

import io.tidegraph.LimitException;

/** An estimate of the heap that one commit's reads and writes hold. */
final class Weight {
    private final long maxBytes;
    private long bytes;

    Weight(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    long bytes() {
        return bytes;
    }

    /** Counts bytes that are about to be held, or refuses them. */
    void add(long more) {
        if (more > maxBytes - bytes) {
            throw new LimitException("The transaction's reads and writes exceed " + maxBytes + " bytes; split it, read"
                    + " in a read-only transaction, or raise GraphOptions.withMaxTransactionBytes");
        }
        bytes += more;
    }

    void remove(long fewer) {
        bytes -= fewer;
    }
}
