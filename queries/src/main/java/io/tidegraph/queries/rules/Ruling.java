package io.tidegraph.queries.rules;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one rule made of one payment or invocation. It holds plain values that outlast the graph's: a vertex is a map of
 * {@code type} and {@code key}, a path is a list of edges, and an edge is a map of {@code edge} (its id, unless it was
 * undone), {@code type}, {@code from}, {@code to}, {@code fromType}, {@code toType}, {@code time}, {@code amount},
 * {@code currency} and {@code properties}.
 *
 * @param subject the edge; for an invocation, its {@code arguments} and the {@code edges} that the transaction added
 * @param evidence the first 100 rows that had this outcome, without that column
 * @param rows how many rows had this outcome
 * @param problem why the rule's query or its action failed, or that the evidence is cut short
 */
public record Ruling(
        String rule,
        RuleOutcome outcome,
        Map<String, @Nullable Object> subject,
        List<Map<String, @Nullable Object>> evidence,
        long rows,
        Optional<String> problem) {}
