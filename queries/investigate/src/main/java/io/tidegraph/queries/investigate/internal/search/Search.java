package io.tidegraph.queries.investigate.internal.search;

import org.jspecify.annotations.Nullable;

/** Gives matches one by one, to the thread that has the transaction. */
public interface Search extends AutoCloseable {
    String EVERYTHING = "everything";

    /** Null at the end. */
    @Nullable
    Match next();

    /** What may be missing if the search stops now and its latest match is lost. It reads nothing. */
    String uncovered();

    /** Notes what is passed over right after the latest match, if that takes no searching. */
    default void lookBeyondLatest() {}

    @Override
    default void close() {}
}
