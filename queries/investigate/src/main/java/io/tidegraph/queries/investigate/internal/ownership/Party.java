package io.tidegraph.queries.investigate.internal.ownership;

import java.util.List;

/** A company or an investor. Workers read its holders only as far up as they had been loaded before their job began. */
final class Party {
    /** It repeats the owner's ordinal, so that going through a web seldom has to fetch an owner from memory. */
    record Holding(long edge, Party owner, int ordinal, long ratio) {}

    final long account;

    /** How many parties the run had met before this one. */
    final int ordinal;

    /** Empty until {@link #loadedHops} is 0 or more. */
    List<Holding> holders = List.of();

    /** For how many holdings above it the parties have their holders. Only the reading thread uses it. */
    int loadedHops = -1;

    /** The fraction of it that others own, directly or not, once a worker has worked that out; else -1. */
    volatile long ownedByOthers = -1;

    Party(long account, int ordinal) {
        this.ordinal = ordinal;
        this.account = account;
    }
}
