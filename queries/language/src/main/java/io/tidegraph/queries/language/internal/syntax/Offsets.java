package io.tidegraph.queries.language.internal.syntax;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Turns the lexer's positions, which count code points, into a string's, without going through the text each time. */
final class Offsets {
    /** The positions of the code points that take two chars. */
    private final int[] pairs;

    Offsets(String text) {
        IntStream.Builder found = IntStream.builder();
        for (int at = 0, points = 0; at < text.length(); points++) {
            int chars = Character.charCount(text.codePointAt(at));
            if (chars > 1) {
                found.add(points);
            }
            at += chars;
        }
        pairs = found.build().toArray();
    }

    int of(int codePoints) {
        int found = Arrays.binarySearch(pairs, codePoints);
        return codePoints + (found >= 0 ? found : -found - 1);
    }
}
