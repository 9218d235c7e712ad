package io.tidegraph.queries.investigate.internal;

/** Where a worker puts its matches. Both methods throw once the search is stopped. */
interface Sink {
    void accept(Match match);

    /** To be called in every long loop. */
    void tick();
}
