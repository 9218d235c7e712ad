package io.tidegraph.tools.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.tidegraph.server.internal.json.JsonOutput;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values as JSON text, in the forms of {@link JsonOutput}. */
public final class JsonValues {
    private JsonValues() {}

    public static String text(@Nullable Object value) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = Factory.JSON.createGenerator(text)) {
            JsonOutput.write(json, value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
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

    /** Apart, so that a table of scalars does not load Jackson. */
    private static final class Factory {
        static final JsonFactory JSON = JsonFactory.builder()
                .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
                .build();
    }
}
