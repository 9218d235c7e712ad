package io.tidegraph.queries.investigate.internal.search;

import io.tidegraph.queries.investigate.internal.scope.BlindSpot;

/** Where a worker puts its matches. {@link #accept} and {@link #tick} throw once the search is stopped. */
public interface Sink {
    void accept(Match match);

    void passOver(BlindSpot spot);

    /** Whether a blind spot of this kind would be news, and so is worth looking for. */
    boolean lacks(Class<? extends BlindSpot> kind);

    /** To be called in every long loop. */
    void tick();
}
