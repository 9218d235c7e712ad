package io.tidegraph.queries.language.internal.function;

import io.tidegraph.queries.language.internal.exec.QueryRun;
import org.jspecify.annotations.Nullable;

/** Finds a text within others in linear time. The JDK's search takes the product of both lengths at worst. */
final class TextSearch {
    /** Up to this length the JDK's search is the quicker one, and its worst case does no harm. */
    private static final int SHORT_PART = 16;

    private final QueryRun run;
    private final String part;

    /** Knuth, Morris and Pratt's table: for each prefix of the part, the length of the longest other prefix that ends it. */
    private int @Nullable [] borders;

    TextSearch(QueryRun run, String part) {
        this.run = run;
        this.part = part;
    }

    int length() {
        return part.length();
    }

    /** Where the part next begins, from {@code start} on; or -1. */
    int find(String text, int start) {
        run.meter.tick();
        if (part.length() <= SHORT_PART || text.length() - start - part.length() <= SHORT_PART) {
            return text.indexOf(part, start);
        }
        int[] table = borders();
        int matched = 0;
        for (int i = start; i < text.length(); i++) {
            matched = extend(table, matched, text.charAt(i));
            if (matched == part.length()) {
                return i + 1 - matched;
            }
        }
        return -1;
    }

    private int[] borders() {
        if (borders == null) {
            run.requireRoom((long) part.length() * Integer.BYTES);
            int[] table = new int[part.length()];
            for (int i = 1; i < table.length; i++) {
                table[i] = extend(table, table[i - 1], part.charAt(i));
            }
            borders = table;
        }
        return borders;
    }

    private int extend(int[] table, int matched, char unit) {
        int length = matched;
        while (length > 0 && part.charAt(length) != unit) {
            length = table[length - 1];
        }
        return part.charAt(length) == unit ? length + 1 : 0;
    }
}
