package io.tidegraph.bench.internal.generator;

/** A vertex with its life span. One that is never deleted ends with the period. */
record Entity(long id, long created, long ended) {
    /** The first time at which an edge can join the two. */
    long firstWith(Entity other) {
        return Math.max(created, other.created) + Period.MINUTE;
    }

    /** The time from which no edge can join the two. */
    long lastWith(Entity other) {
        return Math.min(ended, other.ended);
    }

    boolean meets(Entity other) {
        return firstWith(other) < lastWith(other);
    }
}
