package io.tidegraph.queries.investigate.internal.scope;

import org.jspecify.annotations.Nullable;

/** A place at which a search left an edge aside that the user may have expected it to follow. */
public sealed interface BlindSpot {
    /** Money reached an account and left it at one and the same time. */
    record EqualTimes(long account, long time) implements BlindSpot {}

    /** Money reached an account and soon left it in another currency. An edge that has none has null. */
    record Exchange(
            long account,
            long time,
            @Nullable Object paidIn,
            @Nullable Object paidOut) implements BlindSpot {}
}
