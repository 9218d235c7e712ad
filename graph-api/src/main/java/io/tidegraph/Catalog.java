package io.tidegraph;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Named texts that commit with the graph: rules, procedures, users, the progress of an import. It belongs to its
 * transaction. What it returns are unmodifiable copies.
 *
 * <p>An application keeps its own entries in sections whose names begin with {@code app.}. All other sections are
 * Tidegraph's, now or in a later release. A section's name is not empty and has no U+0000.
 */
public interface Catalog {
    /** The text of an entry; empty if there is none. */
    Optional<String> get(String section, String name);

    /** A section's entries, in the order of their names. */
    Map<String, String> entries(String section);

    /** The first {@code limit} of a section's entries whose names lie from {@code from} until {@code until}, exclusive. */
    Map<String, String> entries(String section, String from, String until, int limit);

    /** The sections that have an entry, sorted. */
    List<String> sections();
}
