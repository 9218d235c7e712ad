package io.tidegraph.queries.rules;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one rule made of one payment or invocation. It holds plain values that outlast the graph's: a vertex is a map of
 * {@code type} and {@code key}, a path is a list of edges, and an edge is a map of {@code edge} (its id, unless it was
 * undone), {@code type}, {@code from}, {@code to}, {@code fromType}, {@code toType}, {@code time}, {@code amount},
 * {@code currency} and {@code properties}. These maps may gain keys. Do not change them.
 */
public interface Ruling {
    /** The rule's name. */
    String rule();

    /** The gravest outcome among the rule's rows. */
    RuleOutcome outcome();

    /** The edge; for an invocation, its {@code arguments} and the {@code edges} that the transaction added. */
    Map<String, @Nullable Object> subject();

    /** The first 100 rows that had this outcome, without that column. */
    List<Map<String, @Nullable Object>> evidence();

    /** How many rows had this outcome. */
    long rows();

    /** Why the rule's query or its action failed, or that the evidence is cut short. */
    Optional<String> problem();
}
