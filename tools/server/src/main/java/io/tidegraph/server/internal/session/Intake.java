package io.tidegraph.server.internal.session;

import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Limits the memory of large requests from their first bytes until the {@link MemoryPool} counts them. Past the limit,
 * only the connection that began first goes on reading. So one request always arrives whole, and none is refused.
 */
public final class Intake {
    /** A connection may always hold this much, so that ordinary requests never wait or take the lock. */
    private static final long FREE_BYTES = 32 << 10;

    private final long capacity;

    // This object's monitor guards these two, and changes to a share's bytes.
    private final Set<Share> holders = new LinkedHashSet<>();
    private long taken;

    Intake(long capacity) {
        this.capacity = capacity;
    }

    public Share newShare() {
        return new Share();
    }

    public synchronized long takenBytes() {
        return taken;
    }

    private synchronized boolean update(Share share, long bytes) {
        taken += bytes - share.bytes;
        share.bytes = bytes;
        if (bytes == 0) {
            holders.remove(share);
            return true;
        }
        holders.add(share);
        return taken <= capacity || holders.iterator().next().equals(share);
    }

    /** One connection's part. */
    public final class Share {
        private volatile long bytes;

        /** Records what the connection holds at present, and returns whether it may read more. */
        public boolean hold(long heldBytes) {
            long counted = heldBytes > FREE_BYTES ? heldBytes : 0;
            return (counted == 0 && bytes == 0) || update(this, counted);
        }
    }
}
