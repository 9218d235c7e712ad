package io.tidegraph.txn.internal.support;

import io.tidegraph.LimitException;

/** An estimate of the heap that one commit's reads and writes hold. */
public final class Weight {
    private final long maxBytes;
    private long bytes;

    public Weight(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    public long bytes() {
        return bytes;
    }

    /** Counts bytes that are about to be held, or refuses them. */
    public void add(long more) {
        if (more > maxBytes - bytes) {
            throw new LimitException("The transaction's reads and writes exceed " + maxBytes + " bytes; split it, read"
                    + " in a read-only transaction, or raise GraphOptions.withMaxTransactionBytes");
        }
        bytes += more;
    }

    public void remove(long fewer) {
        bytes -= fewer;
    }
}
