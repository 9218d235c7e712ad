package io.tidegraph.queries.language.internal.value;

import java.math.BigDecimal;
import java.time.temporal.Temporal;

/** The text of a scalar, as {@code toString} gives it. */
public final class Text {
    private Text() {}

    public static String of(Object value) {
        return switch (Kind.of(value)) {
            case MAP, NODE, EDGE, LIST, PATH, BYTES ->
                throw Expect.wrong("a string, number, boolean or temporal value", value);
            case NUMBER -> value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
            default -> value instanceof Temporal time ? TemporalText.format(time) : value.toString();
        };
    }
}
