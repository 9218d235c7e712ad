package io.tidegraph.bench.internal.generator;

/** A vertex with its life span. One that is never deleted ends with the period. Only an account has a type. */
record Entity(long id, long created, long ended, String type) {
    Entity(long id, long created) {
        this(id, created, Period.END, "");
    }
}
