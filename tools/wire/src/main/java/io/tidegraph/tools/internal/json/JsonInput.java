package io.tidegraph.tools.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import io.tidegraph.tools.internal.status.RequestLimits;
import io.tidegraph.tools.internal.status.Status;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads values from JSON. A number with more digits than a float keeps becomes a decimal. */
public final class JsonInput {
    private static final int FLOAT_DIGITS = 15;
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private final JsonParser json;
    private final Consumer<@Nullable Object> counter;
    private int values;

    private JsonInput(JsonParser json, Consumer<@Nullable Object> counter) {
        this.counter = counter;
        this.json = json;
    }

    /** {@code wrappers} is how many levels of the text lie above its parameters, and so do not count as nesting. */
    public static @Nullable Object read(byte[] text, int wrappers) throws IOException {
        return read(text, wrappers, value -> {});
    }

    /** Shows each value to {@code counter} as soon as it is made. */
    public static @Nullable Object read(byte[] text, int wrappers, Consumer<@Nullable Object> counter)
            throws IOException {
        try (JsonParser json = JSON.createParser(text)) {
            if (json.nextToken() == null) {
                throw new JsonParseException(json, "it is empty");
            }
            Object value = new JsonInput(json, counter).value(-wrappers);
            if (json.nextToken() != null) {
                throw new JsonParseException(json, "more follows its end");
            }
            return value;
        }
    }

    private @Nullable Object value(int depth) throws IOException {
        if (depth > RequestLimits.MAX_NESTING) {
            throw Status.TOO_LARGE.because("Values nest at most " + RequestLimits.MAX_NESTING + " deep");
        } else if (++values > RequestLimits.MAX_VALUES) {
            throw Status.TOO_LARGE.because("A request holds at most " + RequestLimits.MAX_VALUES + " values");
        }
        Object value = switch (json.currentToken()) {
            case VALUE_STRING -> json.getText();
            case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
            case VALUE_NUMBER_INT ->
                json.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                        ? json.getBigIntegerValue()
                        : (Object) json.getLongValue();
            case VALUE_NUMBER_FLOAT -> fraction(json.getDecimalValue());
            case START_ARRAY -> {
                List<@Nullable Object> list = new ArrayList<>();
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    list.add(value(depth + 1));
                }
                yield list;
            }
            case START_OBJECT -> {
                Map<String, @Nullable Object> map = new LinkedHashMap<>();
                for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                    json.nextToken();
                    map.put(key, value(depth + 1));
                }
                yield map;
            }
            default -> null;
        };
        counter.accept(value);
        return value;
    }

    private static Object fraction(BigDecimal number) {
        double real = number.doubleValue();
        boolean inRange = number.signum() == 0 || (Double.isFinite(real) && Math.abs(real) >= Double.MIN_NORMAL);
        return inRange && number.stripTrailingZeros().precision() <= FLOAT_DIGITS ? (Object) real : number;
    }
}
