package io.tidegraph.tools.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.jr.ob.JSON.Feature;
import com.fasterxml.jackson.jr.ob.api.CollectionBuilder;
import com.fasterxml.jackson.jr.ob.api.MapBuilder;
import com.fasterxml.jackson.jr.ob.impl.AnyReader;
import com.fasterxml.jackson.jr.ob.impl.JSONReader;
import io.tidegraph.tools.internal.status.RequestLimits;
import io.tidegraph.tools.internal.status.Status;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads values from JSON. A number with more digits than a float keeps becomes a decimal. */
public final class JsonInput extends AnyReader {
    private static final int FLOAT_DIGITS = 15;
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private final Consumer<@Nullable Object> counter;
    private int depth;
    private int values;

    private JsonInput(int wrappers, Consumer<@Nullable Object> counter) {
        this.counter = counter;
        depth = -wrappers;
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
            MapBuilder maps = MapBuilder.defaultImpl().newBuilder(Feature.PRESERVE_FIELD_ORDERING.mask());
            JSONReader reader = new JSONReader(CollectionBuilder.defaultImpl(), maps);
            Object value = new JsonInput(wrappers, counter).read(reader, json);
            if (json.nextToken() != null) {
                throw new JsonParseException(json, "more follows its end");
            }
            return value;
        }
    }

    /** Jackson calls this for each value, at any depth. */
    @Override
    public @Nullable Object read(JSONReader reader, JsonParser json) throws IOException {
        if (depth > RequestLimits.MAX_NESTING) {
            throw Status.TOO_LARGE.because("Values nest at most " + RequestLimits.MAX_NESTING + " deep");
        } else if (++values > RequestLimits.MAX_VALUES) {
            throw Status.TOO_LARGE.because("A request holds at most " + RequestLimits.MAX_VALUES + " values");
        }
        depth++;
        Object value = json.hasToken(JsonToken.VALUE_NUMBER_FLOAT)
                ? fraction(json.getDecimalValue())
                : super.read(reader, json);
        depth--;
        counter.accept(value);
        return value instanceof Integer small ? (Object) small.longValue() : value;
    }

    private static Object fraction(BigDecimal number) {
        double real = number.doubleValue();
        boolean inRange = number.signum() == 0 || (Double.isFinite(real) && Math.abs(real) >= Double.MIN_NORMAL);
        return inRange && number.stripTrailingZeros().precision() <= FLOAT_DIGITS ? (Object) real : number;
    }
}
