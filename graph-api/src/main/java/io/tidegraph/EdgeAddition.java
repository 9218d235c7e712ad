package io.tidegraph;

import java.util.List;

/**
 * The answer to {@link Transaction#addEdgeOnce}.
 *
 * @param edge the new edge, or the one that has the id
 * @param differences the properties that differ, with {@code (source)} and {@code (target)} for the ends
 */
public record EdgeAddition(Status status, long edge, List<String> differences) {
    public EdgeAddition {
        differences = List.copyOf(differences);
    }

    /** What became of the edge. */
    public enum Status {
        ADDED,
        ALREADY_PRESENT,
        PRESENT_WITH_OTHER_CONTENTS
    }
}
