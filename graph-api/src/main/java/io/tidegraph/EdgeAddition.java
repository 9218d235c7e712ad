package io.tidegraph;

import java.util.List;

/** The answer to {@link Transaction#addEdgeOnce}. Immutable. */
public interface EdgeAddition {
    /** What became of the edge. */
    Status status();

    /** The new edge, or the one that has the id. */
    long edge();

    /** The properties that differ, with {@code (source)} and {@code (target)} for the ends. */
    List<String> differences();

    /** What can become of the edge. */
    enum Status {
        /** No edge had its id. */
        ADDED,
        /** An edge has its id, its ends and its properties, or had those properties before it was updated. Nothing was written. */
        ALREADY_PRESENT,
        /** An edge has its id, but differs. Nothing was written. */
        PRESENT_WITH_OTHER_CONTENTS
    }
}
