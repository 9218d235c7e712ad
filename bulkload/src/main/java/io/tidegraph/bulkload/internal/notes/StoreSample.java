package io.tidegraph.bulkload.internal.notes;

import java.util.function.Consumer;

/** What the notes compare an import with. A large store shows only a part, so that a small append stays quick. */
public interface StoreSample {
    /** Shows the keys of a vertex type, unless there are more than {@code limit}. Returns whether it did. */
    default boolean forEachKey(String type, long limit, Consumer<Object> visitor) {
        return true;
    }

    default boolean hasKey(String type, Object key) {
        return false;
    }

    /** Shows the currencies of the first so many edges of a type. */
    default void forEachCurrency(String type, int edges, Consumer<String> visitor) {}
}
