package io.tidegraph.queries.language.internal.value;

import java.util.Collection;
import java.util.Locale;
import java.util.TreeSet;

/** Writes the error messages about names. */
public final class Names {
    private static final int MAX_QUOTED = 60;
    private static final int MAX_LISTED = 12;

    /** Comparing two names takes time and memory by the square of their length. */
    private static final int MAX_COMPARED = 64;

    private Names() {}

    public static String quote(String name) {
        return "'" + (name.length() > MAX_QUOTED ? name.substring(0, MAX_QUOTED) + "..." : name) + "'";
    }

    /** Says that a name is unknown, with the nearest known one, or all of them if they are few. */
    public static String unknown(String what, String name, Collection<String> known) {
        String hint = hint(name, known);
        if (hint.isEmpty() && !known.isEmpty() && known.size() <= MAX_LISTED) {
            hint = "; expected one of " + String.join(", ", new TreeSet<>(known));
        }
        return "Unknown " + what + " " + quote(name) + hint;
    }

    /** A suggestion to add to a message, or the empty string if no known name is near. */
    public static String hint(String name, Collection<String> known) {
        if (name.length() > MAX_COMPARED) {
            return "";
        }
        String nearest = null;
        int least = Math.min(3, (name.length() + 1) / 3) + 1;
        for (String candidate : known) {
            if (Math.abs(candidate.length() - name.length()) < least) {
                int distance = distance(name.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
                if (distance < least) {
                    least = distance;
                    nearest = candidate;
                }
            }
        }
        return nearest == null ? "" : "; did you mean " + quote(nearest) + "?";
    }

    /** A name as a statement must spell it. */
    public static String escape(String name) {
        return name.matches("[\\p{L}_][\\p{L}\\p{Nd}_]*") ? name : "`" + name.replace("`", "``") + "`";
    }

    /** The edits that turn one word into the other, a swap of neighbours being one. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
