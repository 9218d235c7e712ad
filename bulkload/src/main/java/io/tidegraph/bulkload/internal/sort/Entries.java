package io.tidegraph.bulkload.internal.sort;

import org.jspecify.annotations.Nullable;

/** A sequence of entries. */
public interface Entries {
    Entries NONE = () -> null;

    /** The next entry, which is valid until the following call; null at the end. */
    @Nullable
    Entry next();
}
