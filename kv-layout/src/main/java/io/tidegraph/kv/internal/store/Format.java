package io.tidegraph.kv.internal.store;

/**
 * The formats that this code opens, oldest first. A format covers every key and value, and the text of every catalog
 * entry that has no version of its own.
 *
 * <p>Writing anything that an earlier release would misread takes a new constant, which says what is new. Opening
 * leaves a store in its format. A migration is a copy that was asked for: like a compaction, it reads the old store
 * into a {@link StoreBuilder}, whose one rename publishes the new one with {@link #CURRENT} in its manifest.
 */
public enum Format {
    /** Records, runs, indexes, tombstones, the catalog and the schema, with vertex ids of 40 bits and edge ids of 48. */
    V1(1);

    /** That of a new store. */
    public static final Format CURRENT = V1;

    static final Format OLDEST = V1;

    private final int number;

    Format(int number) {
        this.number = number;
    }

    /** As a manifest has it. */
    public int number() {
        return number;
    }
}
