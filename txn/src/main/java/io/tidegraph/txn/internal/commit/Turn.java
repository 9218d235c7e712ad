package io.tidegraph.txn.internal.commit;

import io.tidegraph.txn.internal.draft.ReadSet;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A time-limited right to run a transaction while the commits that would conflict with it are held back. */
public final class Turn implements Queued {
    final long nanos;
    final CompletableFuture<Boolean> granted = new CompletableFuture<>();

    private final @Nullable ReadSet reserved;
    private final Thread holder = Thread.currentThread();

    /** A turn that holds back the commits that touch {@code reserved}, or all if that is null. */
    public Turn(@Nullable ReadSet reserved, long nanos) {
        this.reserved = reserved;
        this.nanos = nanos;
    }

    void awaitGrant() {
        granted.join();
    }

    /** The holder's own commits pass, because one nested in its body would stall everybody until the turn ran out. */
    boolean holdsBack(CommitRequest request) {
        return !holder.equals(request.thread)
                && (reserved == null || reserved.overlap(request.footprint, null) != null);
    }
}
