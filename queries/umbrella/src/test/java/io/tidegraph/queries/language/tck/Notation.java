package io.tidegraph.queries.language.tck;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.CalendarDuration;
import io.tidegraph.Edge;
import io.tidegraph.Vertex;
import io.tidegraph.queries.language.GraphPath;
import io.tidegraph.queries.language.Language;
import java.time.temporal.Temporal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Brings the TCK's notation for values, and the values of a result, into one comparable form. */
final class Notation {
    private static final Pattern TOKEN = Pattern.compile(
            "\\s*('(?:[^'\\\\]|\\\\.)*+'|`[^`]*`|<-|->|-?[\\w.]+(?:(?<=\\d[eE])[-+]\\d+)?|\\S)", Pattern.DOTALL);

    private final Deque<String> tokens = new ArrayDeque<>();

    record Element(boolean edge, Set<String> labels, Object properties) {}

    /** Vertices, and between them each edge with whether it points forwards. */
    record Walk(List<Object> parts) {}

    private Notation(String text) {
        TOKEN.matcher(text).results().forEach(token -> tokens.add(token.group(1)));
    }

    static @Nullable Object parse(String text) {
        Notation notation = new Notation(text);
        Object value = notation.value();
        assertThat(notation.tokens).as("what follows the value in %s", text).isEmpty();
        return value;
    }

    /** With {@code anyOrder}, lists become bags. */
    static @Nullable Object comparable(@Nullable Object value, boolean anyOrder) {
        if (value instanceof Vertex vertex) {
            return new Element(
                    false,
                    Set.copyOf(Language.labelsOf(vertex)),
                    requireNonNull(comparable(vertex.properties(), anyOrder)));
        } else if (value instanceof Edge edge) {
            return new Element(
                    true, Set.of(edge.type().name()), requireNonNull(comparable(edge.properties(), anyOrder)));
        } else if (value instanceof Element element) {
            return new Element(element.edge, element.labels, requireNonNull(comparable(element.properties, anyOrder)));
        } else if (value instanceof GraphPath path) {
            List<Object> parts = new ArrayList<>();
            parts.add(comparable(path.vertices().get(0), false));
            for (int i = 0; i < path.edges().size(); i++) {
                parts.add(comparable(path.edges().get(i), false));
                parts.add(path.edges().get(i).source() == path.vertices().get(i).id());
                parts.add(comparable(path.vertices().get(i + 1), false));
            }
            return new Walk(parts);
        } else if (value instanceof List<?> list) {
            List<Object> elements =
                    list.stream().map(element -> comparable(element, anyOrder)).toList();
            return anyOrder ? bag(elements) : elements;
        } else if (value instanceof Map<?, ?> map) {
            Map<Object, Object> entries = new HashMap<>();
            map.forEach((key, element) -> entries.put(key, comparable(element, anyOrder)));
            return entries;
        } else if (value instanceof Double real) {
            return real + 0.0;
        }
        return value instanceof Temporal || value instanceof CalendarDuration ? value.toString() : value;
    }

    static Map<Object, Integer> bag(List<?> elements) {
        Map<Object, Integer> counts = new HashMap<>();
        elements.forEach(element -> counts.merge(element, 1, Integer::sum));
        return counts;
    }

    private boolean takes(String token) {
        return token.equals(tokens.peek()) && tokens.poll() != null;
    }

    private @Nullable Object value() {
        String token = tokens.remove();
        return switch (token) {
            case "null" -> null;
            case "true", "false" -> Boolean.valueOf(token);
            case "(" -> element(false);
            case "[" -> ":".equals(tokens.peek()) ? element(true) : list();
            case "{" -> map();
            case "<" -> walk();
            default -> {
                if (token.startsWith("'")) {
                    yield token.substring(1, token.length() - 1).replaceAll("\\\\(['\\\\])", "$1");
                }
                yield token.matches("-?\\d+") ? (Object) Long.valueOf(token) : (Object) Double.valueOf(token);
            }
        };
    }

    private List<Object> list() {
        List<Object> list = new ArrayList<>();
        while (!takes("]")) {
            list.add(value());
            takes(",");
        }
        return list;
    }

    private Map<String, Object> map() {
        Map<String, Object> map = new HashMap<>();
        while (!takes("}")) {
            String key = tokens.remove().replace("`", "");
            takes(":");
            map.put(key, value());
            takes(",");
        }
        return map;
    }

    private Element element(boolean edge) {
        Set<String> labels = new HashSet<>();
        while (takes(":")) {
            labels.add(tokens.remove());
        }
        Object properties = takes("{") ? map() : Map.of();
        tokens.remove();
        return new Element(edge, labels, properties);
    }

    private Walk walk() {
        List<Object> parts = new ArrayList<>();
        parts.add(value());
        while (!takes(">")) {
            boolean forwards = tokens.remove().equals("-");
            parts.add(value());
            tokens.remove();
            parts.add(forwards);
            parts.add(value());
        }
        return new Walk(parts);
    }
}
