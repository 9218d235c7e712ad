package io.tidegraph.txn.internal.seam;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tidegraph.FormatTooNewException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * The text of an entry in an {@code access} section. Fields are URL-encoded, so they hold no space or line break.
 *
 * <pre>
 * text := version (LF field (" " field)*)*
 * </pre>
 */
public final class EntryText {
    private static final String VERSION = "1";

    private EntryText() {}

    public static String write(Collection<List<String>> lines) {
        StringJoiner text = new StringJoiner("\n").add(VERSION);
        for (List<String> fields : lines) {
            text.add(fields.stream()
                    .map(field -> URLEncoder.encode(field, UTF_8))
                    .collect(Collectors.joining(" ")));
        }
        return text.toString();
    }

    public static List<List<String>> read(String text) {
        String[] lines = text.split("\n", -1);
        if (!lines[0].equals(VERSION)) {
            throw new FormatTooNewException(
                    "The store's users and grants are in a form that this program does not know");
        }
        return Arrays.stream(lines, 1, lines.length)
                .map(line -> Arrays.stream(line.split(" ", -1))
                        .map(field -> URLDecoder.decode(field, UTF_8))
                        .toList())
                .toList();
    }
}
