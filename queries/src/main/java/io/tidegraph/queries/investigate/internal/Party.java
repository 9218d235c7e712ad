package io.tidegraph.queries.investigate.internal;

import java.util.List;

/** A company or an investor. Workers read its holders only as far up as they had been loaded before their job began. */
final class Party {
    record Holding(long edge, Party owner, long ratio) {}

    final long account;

    /** Empty until {@link #loadedHops} is 0 or more. */
    List<Holding> holders = List.of();

    /** For how many holdings above it the parties have their holders. Only the reading thread uses it. */
    int loadedHops = -1;

    /** The fraction of it that others own, directly or not, once a worker has worked that out; else -1. */
    volatile long ownedByOthers = -1;

    Party(long account) {
        this.account = account;
    }
}
