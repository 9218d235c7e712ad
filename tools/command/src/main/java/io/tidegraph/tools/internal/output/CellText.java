package io.tidegraph.tools.internal.output;

import io.tidegraph.tools.internal.json.JsonOutput;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The text of a cell in a table or a CSV file. A scalar has no quotes, and anything else is JSON. */
final class CellText {
    private CellText() {}

    static String of(@Nullable Object value) {
        if (value == null) {
            return "";
        } else if (value instanceof Double real && Math.abs(real) >= 1e7 && Math.abs(real) < 1e21) {
            // Java would print an amount of ten million with an exponent.
            return BigDecimal.valueOf(real).toPlainString();
        }
        return value instanceof Collection<?> || value instanceof Map<?, ?>
                ? JsonOutput.text(value)
                : JsonOutput.scalar(value);
    }
}
