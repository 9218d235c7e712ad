package io.tidegraph.queries.investigate.internal.search;

import org.jspecify.annotations.Nullable;

/** Cuts a search into pieces that hold all the edges they need, since a transaction serves only one thread. */
public interface Jobs extends AutoCloseable {
    /**
     * Reads what the next job needs. Returns null at the end, and may do so whenever it is not {@code idle}.
     *
     * @param idle whether all earlier jobs have ended
     */
    @Nullable
    Job next(boolean idle, int threads);

    /** What the jobs that are yet to be given cover. */
    String uncovered();

    @Override
    void close();

    /** A piece of a search. */
    interface Job {
        /** Runs on a worker, and must not use the transaction. */
        void run(Sink sink);

        /** What this job and all later ones cover, from its {@code latest} match on. */
        String uncovered(@Nullable Match latest);

        /** Gives its memory back to the meter. */
        default void release() {}
    }
}
