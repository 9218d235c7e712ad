package io.tidegraph.bulkload.internal.export;

import static java.util.Objects.requireNonNull;

import io.tidegraph.bulkload.internal.message.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object whose members must have the expected kinds, or else throw {@link IllegalArgumentException}. */
record Members(Map<?, ?> map) {
    static Members of(@Nullable Object json) {
        return new Members(as(Map.class, json, "a record"));
    }

    boolean has(String name) {
        return map.containsKey(name);
    }

    String text(String name) {
        return as(String.class, map.get(name), name);
    }

    long number(String name) {
        return as(Long.class, map.get(name), name);
    }

    boolean flag(String name) {
        return has(name) && as(Boolean.class, map.get(name), name);
    }

    <E extends Enum<E>> E choice(String name, Class<E> choices) {
        return Enum.valueOf(choices, text(name));
    }

    Members object(String name) {
        return new Members(as(Map.class, map.get(name), name));
    }

    List<Members> objects(String name) {
        return list(name).stream().map(Members::of).toList();
    }

    List<String> texts(String name) {
        return list(name).stream().map(item -> as(String.class, item, name)).toList();
    }

    Map<String, @Nullable Object> toValues() {
        Map<String, @Nullable Object> values = new HashMap<>();
        map.forEach((name, json) -> values.put((String) name, ExportJson.toValue(json)));
        return values;
    }

    private List<?> list(String name) {
        return has(name) ? as(List.class, map.get(name), name) : List.of();
    }

    private static <T> T as(Class<T> kind, @Nullable Object json, String name) {
        if (!kind.isInstance(json)) {
            throw new IllegalArgumentException(Words.quote(name) + " is missing or of the wrong kind");
        }
        return kind.cast(requireNonNull(json));
    }
}
