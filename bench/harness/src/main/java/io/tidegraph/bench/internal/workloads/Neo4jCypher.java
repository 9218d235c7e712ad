package io.tidegraph.bench.internal.workloads;

import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * FinBench's operations in Neo4j's Cypher, which has no words for truncation. The files abbreviate what every one of
 * them repeats:
 *
 * <ul>
 *   <li>{@code @window(e)}: the edge is in the window.
 *   <li>{@code @round[x]}: to three decimals. Cypher's own {@code round} goes through a decimal, and is slower.
 *   <li>{@code @kept (a)-[e:type]->(b)}: a {@code MATCH} of a's edges in the cut and the window. More conditions can
 *       follow with {@code AND}. Only a vertex with more edges than the limit sorts them.
 *   <li>{@code @uncut (a)-[e:type]->(b)}: the edge is in the cut.
 * </ul>
 */
final class Neo4jCypher {
    private static final Pattern WINDOW = Pattern.compile("@window\\((\\w+)\\)");
    private static final Pattern ROUND = Pattern.compile("@round\\[([^]]+)]");
    private static final Pattern HOP =
            Pattern.compile("@(kept|uncut) (\\((\\w+)\\)(<?-)\\[(\\w+):([\\w|]+)](->?)\\(\\w*\\))");

    private Neo4jCypher() {}

    /** A plain write has no file, since Neo4j takes Tidegraph's text but for one keyword. */
    static String of(String operation, String tidegraphText) {
        return Resources.find(Neo4jCypher.class, "neo4j/" + operation.toLowerCase(Locale.ROOT) + ".cypher")
                .map(Neo4jCypher::expand)
                .orElseGet(() -> tidegraphText.replace("FILTER NOT", "WITH 1 AS one WHERE NOT"));
    }

    private static String expand(String text) {
        String hops = HOP.matcher(text).replaceAll(hop -> Matcher.quoteReplacement(expand(hop)));
        String windows = WINDOW.matcher(hops).replaceAll("\\$startTime < $1.timestamp < \\$endTime");
        return ROUND.matcher(windows).replaceAll("floor(($1) * 1000 + 0.5) / 1000");
    }

    private static String expand(MatchResult hop) {
        String edge = hop.group(5);
        String start = "(" + hop.group(3) + ")" + hop.group(4);
        StringJoiner isHub = new StringJoiner(" OR ");
        StringJoiner cut = new StringJoiner(" + ");
        for (String type : hop.group(6).split("\\|", -1)) {
            isHub.add("COUNT { " + start + "[:" + type + "]" + hop.group(7) + "() } > $truncationLimit");
            cut.add("COLLECT { MATCH " + start + "[ranked:" + type + "]" + hop.group(7) + "(far) RETURN ranked"
                    + " ORDER BY ranked.timestamp DESC, far.id DESC, ranked.amount DESC LIMIT $truncationLimit }");
        }
        if (hop.group(1).equals("uncut")) {
            return "CASE WHEN " + isHub + " THEN " + edge + " IN " + cut + " ELSE true END";
        }
        return "WITH *, CASE WHEN %s THEN %s END AS %sCut MATCH %s WHERE @window(%3$s) AND (%3$sCut IS NULL OR %3$s IN %3$sCut)"
                .formatted(isHub, cut, edge, hop.group(2));
    }
}
