package io.tidegraph;

/** Which of a vertex's edges to follow. A self-loop is in both. */
public enum Direction {
    OUT,
    IN;

    public Direction reverse() {
        return this == OUT ? IN : OUT;
    }
}
