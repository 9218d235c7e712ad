package io.tidegraph.bulkload.internal.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of a file as values. */
public final class ParsedRow {
    private final long line;
    private final @Nullable Object[] values;
    private final List<Object> from;
    private final List<Object> to;

    ParsedRow(long line, @Nullable Object[] values, List<Object> from, List<Object> to) {
        this.line = line;
        this.values = values;
        this.from = from;
        this.to = to;
    }

    public long line() {
        return line;
    }

    /** The value of the source's field at this place; null if its cell is empty. */
    public @Nullable Object value(int field) {
        return values[field];
    }

    /** The parts of a key: for an edge its source's (0) or its target's (1), for a vertex its own (0). */
    public List<Object> key(int end) {
        return end == 0 ? from : to;
    }
}
