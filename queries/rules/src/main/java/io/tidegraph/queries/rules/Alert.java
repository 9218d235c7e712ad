package io.tidegraph.queries.rules;

import java.time.Instant;
import java.util.Optional;

/** The record of a flag or a refusal, as one transaction saw it. Immutable. */
public interface Alert {
    /** Its number in commit order, from 1. */
    long position();

    /** What the rule found. */
    Ruling ruling();

    /** When the rule ran, by the clock. */
    Instant raised();

    /** Whose transaction it was, on a server. */
    Optional<String> user();

    /** Empty while it is open. */
    Optional<Closing> closing();

    /** When an alert was closed, by whom and why. */
    interface Closing {
        /** When it was closed, by the clock. */
        Instant time();

        /** Who closed it, on a server. */
        Optional<String> user();

        /** What was given to {@link Rules#closeAlert}. */
        String note();
    }
}
