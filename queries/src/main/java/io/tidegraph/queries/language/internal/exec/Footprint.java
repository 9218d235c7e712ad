package io.tidegraph.queries.language.internal.exec;

import io.tidegraph.Edge;
import io.tidegraph.Vertex;
import io.tidegraph.queries.language.GraphPath;
import io.tidegraph.queries.language.internal.value.Expect;
import io.tidegraph.queries.language.internal.value.Node;
import io.tidegraph.queries.language.internal.value.Rel;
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
    private static final int MAX_SAMPLES = 8;

    private Footprint() {}

    /** A long list is judged by a sample, so that this takes no longer for it. */
    public static long of(@Nullable Object value) {
        return value == null || value instanceof Number || value instanceof Node ? ELEMENT_BYTES : of(value, 0);
    }

    public static boolean holdsOthers(@Nullable Object value) {
        return !(value instanceof Number || value instanceof String || value instanceof Node)
                && (value instanceof List<?> || value instanceof Map<?, ?>);
    }

    /**
     * The value, unless it would pass the budget when written out in full. One that shares its parts, or computes them,
     * is cheap to make, but comparing it could not be cancelled.
     */
    public static @Nullable Object admitted(Run run, @Nullable Object value) {
        run.requireRoom(of(value));
        return value;
    }

    private static long of(@Nullable Object value, int depth) {
        if (value == null || value instanceof Number || value instanceof Node) {
            return ELEMENT_BYTES;
        } else if (value instanceof String text) {
            return ENTRY_BYTES + 2L * text.length();
        } else if (value instanceof Route path) {
            return ENTRY_BYTES + 2L * ENTRY_BYTES * path.edges().size();
        } else if (value instanceof byte[] bytes) {
            return ENTRY_BYTES + (long) bytes.length;
        } else if (value instanceof Rel) {
            return 2 * ENTRY_BYTES;
        } else if (value instanceof Vertex vertex) {
            return ENTRY_BYTES + of(vertex.properties(), depth);
        } else if (value instanceof Edge edge) {
            return ENTRY_BYTES + of(edge.properties(), depth);
        } else if (value instanceof GraphPath path) {
            return of(path.vertices(), depth) + of(path.edges(), depth);
        } else if (!holdsOthers(value)) {
            return 2 * ENTRY_BYTES;
        } else if (depth > Expect.MAX_DEPTH) {
            throw Streamed.tooDeep();
        }
        long bytes = 0;
        if (value instanceof List<?> list) {
            int samples = Math.min(list.size(), MAX_SAMPLES);
            for (int i = 0; i < samples; i++) {
                bytes += of(list.get((int) ((long) i * list.size() / samples)), depth + 1);
            }
            return ENTRY_BYTES + (samples == 0 ? 0 : bytes / samples * list.size());
        }
        for (Object entry : ((Map<?, ?>) value).values()) {
            bytes += ENTRY_BYTES + of(entry, depth + 1);
        }
        return ENTRY_BYTES + bytes;
    }

    static long ofRow(@Nullable Object[] values) {
        long bytes = ENTRY_BYTES;
        for (Object value : values) {
            bytes += of(value);
        }
        return bytes;
    }
}
