package io.tidegraph;

/** Which of a vertex's edges to follow. A self-loop is in both. */
public enum Direction {
    /** Those whose source it is. */
    OUT,
    /** Those whose target it is. */
    IN;

    /** The direction in which the other end sees the same edge. */
    public Direction reverse() {
        return this == OUT ? IN : OUT;
    }
}
