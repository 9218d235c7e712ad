package io.tidegraph.bench.internal.worker;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Brings the values of all systems to classes that can be sent and compared. */
public final class Values {
    private Values() {}

    /** Integers become longs, zoned times instants, arrays lists, and whatever is no plain value its text. */
    public static @Nullable Object plain(@Nullable Object value) {
        if (value == null || value instanceof Boolean || value instanceof Instant) {
            return value;
        } else if (value instanceof Double || value instanceof Float || value instanceof BigDecimal) {
            return value;
        } else if (value instanceof Number integer) {
            return integer.longValue();
        } else if (value instanceof ZonedDateTime time) {
            return time.toInstant();
        } else if (value instanceof OffsetDateTime time) {
            return time.toInstant();
        } else if (value instanceof Collection<?> elements) {
            return list(elements);
        } else if (value instanceof Map<?, ?> fields) {
            Map<String, @Nullable Object> sorted = new TreeMap<>();
            fields.forEach((name, field) -> sorted.put(String.valueOf(name), field));
            return list(sorted.entrySet());
        } else if (value instanceof Map.Entry<?, ?> field) {
            return list(Arrays.asList(field.getKey(), field.getValue()));
        } else if (value.getClass().isArray()) {
            return list(IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> Array.get(value, i))
                    .toList());
        }
        return value.toString();
    }

    public static List<@Nullable Object> list(Collection<?> values) {
        List<@Nullable Object> plain = new ArrayList<>();
        values.forEach(value -> plain.add(plain(value)));
        return plain;
    }
}
