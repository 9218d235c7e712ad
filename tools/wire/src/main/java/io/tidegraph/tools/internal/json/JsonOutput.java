package io.tidegraph.tools.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.jr.ob.JSON;
import com.fasterxml.jackson.jr.ob.JacksonJrExtension;
import com.fasterxml.jackson.jr.ob.api.ExtensionContext;
import com.fasterxml.jackson.jr.ob.api.ReaderWriterProvider;
import com.fasterxml.jackson.jr.ob.api.ValueWriter;
import com.fasterxml.jackson.jr.ob.impl.JSONWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * Values as JSON: numbers with all their digits, bytes in Base64, collections and maps as arrays and objects, and
 * anything else, such as a timestamp, as its ISO 8601 or other text.
 */
public final class JsonOutput {
    private JsonOutput() {}

    public static String text(@Nullable Object value) {
        try {
            return Library.WRITER.asString(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void write(JsonGenerator json, @Nullable Object value) throws IOException {
        Library.WRITER.write(value, json);
    }

    /** A scalar's text, without quotes. */
    public static String scalar(Object value) {
        if (value instanceof BigDecimal decimal) {
            return decimal.toPlainString();
        }
        return value instanceof byte[] bytes ? Base64.getEncoder().encodeToString(bytes) : value.toString();
    }

    /** This is a class of its own so that printing a table of scalars does not load Jackson. */
    private static final class Library extends JacksonJrExtension {
        static final JSON WRITER = JSON.builder()
                .enable(JSON.Feature.WRITE_NULL_PROPERTIES)
                .disable(JSON.Feature.HANDLE_JAVA_BEANS, JSON.Feature.FLUSH_AFTER_WRITE_VALUE)
                .register(new Library())
                .build();

        @Override
        protected void register(ExtensionContext context) {
            context.insertProvider(new PlainDecimals());
        }
    }

    /** Jackson's own plain form refuses a decimal with more than 9,999 places. */
    private static final class PlainDecimals extends ReaderWriterProvider implements ValueWriter {
        @Override
        public @Nullable ValueWriter findValueWriter(JSONWriter context, Class<?> type) {
            return type == BigDecimal.class ? this : null;
        }

        @Override
        public void writeValue(JSONWriter context, JsonGenerator json, Object decimal) throws IOException {
            json.writeNumber(scalar(decimal));
        }

        @Override
        public Class<?> valueType() {
            return BigDecimal.class;
        }
    }
}
