package io.tidegraph.queries.language.internal.exec;

import io.tidegraph.queries.language.internal.value.Node;
import io.tidegraph.queries.language.internal.value.Route;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Estimates the memory that values hold. */
public final class Footprint {
    /** What a list takes for each small element. */
    public static final int ELEMENT_BYTES = 32;

    static final long MAX_VALUE_BYTES = 1L << 31;
    private static final int ENTRY_BYTES = 64;

    private Footprint() {}

    /** A list is judged by its first element, so that this takes no longer for a long one. */
    public static long of(@Nullable Object value) {
        if (value == null || value instanceof Number || value instanceof Node) {
            return ELEMENT_BYTES;
        } else if (value instanceof String text) {
            return ENTRY_BYTES + 2L * text.length();
        } else if (value instanceof Route path) {
            return of(path.edges());
        } else if (value instanceof List<?> list) {
            Object first = list.isEmpty() ? null : list.get(0);
            return ENTRY_BYTES + list.size() * (first instanceof List<?> ? 2L * ENTRY_BYTES : of(first));
        }
        return value instanceof Map<?, ?> map ? ENTRY_BYTES + 2L * ENTRY_BYTES * map.size() : 2 * ENTRY_BYTES;
    }

    static long ofRow(@Nullable Object[] values) {
        long bytes = ENTRY_BYTES;
        for (Object value : values) {
            bytes += of(value);
        }
        return bytes;
    }
}
