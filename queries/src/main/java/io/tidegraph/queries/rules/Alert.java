package io.tidegraph.queries.rules;

import java.time.Instant;
import java.util.Optional;

/**
 * The record of a flag or a refusal.
 *
 * @param position its number in commit order, from 1
 * @param user whose transaction it was, on a server
 * @param closing empty while it is open
 */
public record Alert(long position, Ruling ruling, Instant raised, Optional<String> user, Optional<Closing> closing) {
    /** When an alert was closed, by whom and why. */
    public record Closing(Instant time, Optional<String> user, String note) {}
}
