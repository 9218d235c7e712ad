package io.tidegraph.tools.internal.output;

import io.tidegraph.tools.internal.json.JsonOutput;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values as JSON text, in the forms of {@link JsonOutput}. */
public final class JsonValues {
    private JsonValues() {}

    public static String text(@Nullable Object value) {
        return JsonOutput.text(value);
    }

    /** A value for a cell of a table or a CSV file: a scalar without quotes, anything else as JSON. */
    static String cell(@Nullable Object value) {
        if (value == null) {
            return "";
        } else if (value instanceof Double real && Math.abs(real) >= 1e7 && Math.abs(real) < 1e21) {
            // Java would print an amount of ten million with an exponent.
            return BigDecimal.valueOf(real).toPlainString();
        }
        return value instanceof Collection<?> || value instanceof Map<?, ?> ? text(value) : JsonOutput.scalar(value);
    }
}
