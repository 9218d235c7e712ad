package io.tidegraph.queries.language.internal.function;

import io.tidegraph.queries.language.internal.exec.Footprint;
import io.tidegraph.queries.language.internal.exec.Run;
import io.tidegraph.queries.language.internal.value.Expect;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The functions of strings. Positions and lengths count code points. */
final class TextFunctions {
    private TextFunctions() {}

    static @Nullable Scalar named(String name) {
        return switch (name) {
            case "toupper", "upper" -> of(text -> text.toUpperCase(Locale.ROOT));
            case "tolower", "lower" -> of(text -> text.toLowerCase(Locale.ROOT));
            case "trim", "btrim" -> trim(true, true);
            case "ltrim" -> trim(true, false);
            case "rtrim" -> trim(false, true);
            case "normalize" -> of(text -> Normalizer.normalize(text, Normalizer.Form.NFC));
            case "replace" ->
                (run, args) -> replace(run, Expect.string(args[0]), Expect.string(args[1]), Expect.string(args[2]));
            case "substring" ->
                (run, args) ->
                        part(Expect.string(args[0]), count(args[1]), args.length > 2 ? count(args[2]) : Long.MAX_VALUE);
            case "left" -> (run, args) -> part(Expect.string(args[0]), 0, count(args[1]));
            case "right" -> (run, args) -> right(Expect.string(args[0]), count(args[1]));
            case "split" ->
                (run, args) ->
                        split(run, Expect.string(args[0]), args[1] instanceof List<?> any ? any : List.of(args[1]));
            case "randomuuid" -> (run, args) -> UUID.randomUUID().toString();
            default -> null;
        };
    }

    private static Scalar of(UnaryOperator<String> function) {
        return (run, args) -> function.apply(Expect.string(args[0]));
    }

    private static long count(Object value) {
        if (Expect.integer(value) < 0) {
            throw Expect.badArgument("A position or length in a string cannot be negative, but is " + value);
        }
        return Expect.integer(value);
    }

    private static String replace(Run run, String text, String old, String replacement) {
        long found = 0;
        for (int at = text.indexOf(old);
                at >= 0 && at < text.length();
                at = text.indexOf(old, at + Math.max(1, old.length()))) {
            found++;
        }
        run.requireRoom(2 * (text.length() + found * replacement.length()));
        return text.replace(old, replacement);
    }

    private static String right(String text, long length) {
        return part(text, Math.max(0, text.codePointCount(0, text.length()) - length), length);
    }

    private static String part(String text, long start, long length) {
        int size = text.codePointCount(0, text.length());
        int first = (int) Math.min(start, size);
        int from = text.offsetByCodePoints(0, first);
        return text.substring(from, text.offsetByCodePoints(from, (int) Math.min(length, size - first)));
    }

    /** Takes off white space, or any of the characters of a second argument. */
    private static Scalar trim(boolean leading, boolean trailing) {
        return (run, args) -> {
            String text = Expect.string(args[0]);
            IntPredicate dropped = args.length == 1
                    ? Character::isWhitespace
                    : point -> Expect.string(args[1]).indexOf(point) >= 0;
            int start = 0;
            int end = text.length();
            while (leading && start < end && dropped.test(text.codePointAt(start))) {
                start = text.offsetByCodePoints(start, 1);
            }
            while (trailing && start < end && dropped.test(text.codePointBefore(end))) {
                end = text.offsetByCodePoints(end, -1);
            }
            return text.substring(start, end);
        };
    }

    private static List<String> split(Run run, String text, List<?> separators) {
        if (separators.stream().map(Expect::string).anyMatch(String::isEmpty)) {
            run.requireRoom(text.length() * Footprint.of(""));
            return text.codePoints().mapToObj(Character::toString).toList();
        }
        String any = separators.stream().map(Expect::string).map(Pattern::quote).collect(Collectors.joining("|"));
        if (any.isEmpty()) {
            return List.of(text);
        }
        Pattern separator = Pattern.compile(any);
        run.requireRoom(separator.matcher(text).results().count() * Footprint.of(""));
        return List.of(separator.split(text, -1));
    }
}
