package io.tidegraph.internal;

/**
 * The catalog's sections that have an entry for an edge with an id property, under {@link Provenance#entryName} of its
 * number. The store deletes the entry with the edge.
 */
public final class EdgeNotes {
    /** What the rules made of it. */
    public static final String DECISIONS = "decisions";

    /** A digest of the properties that it was delivered with, once they have been changed. */
    public static final String ORIGINALS = "originals";

    private EdgeNotes() {}
}
