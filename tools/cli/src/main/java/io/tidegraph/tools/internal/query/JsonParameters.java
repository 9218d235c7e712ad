package io.tidegraph.tools.internal.query;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a parameter's value from JSON. A number with more digits than a float keeps becomes a decimal. */
public final class JsonParameters {
    private static final int FLOAT_DIGITS = 15;

    private JsonParameters() {}

    /** Takes {@code NAME=JSON}. */
    public static void assign(String assignment, Map<String, @Nullable Object> parameters) {
        int split = assignment.indexOf('=');
        if (split < 1) {
            throw new IllegalArgumentException("a parameter is given as NAME=JSON, not as '" + assignment + "'");
        }
        String name = assignment.substring(0, split).strip();
        String problem =
                "the value of '" + name + "' is not JSON; a string needs double quotes, as in " + name + "='\"text\"'";
        try (JsonParser json = new JsonFactory().createParser(assignment.substring(split + 1))) {
            if (json.nextToken() == null) {
                throw new IllegalArgumentException(problem);
            }
            Object value = read(json);
            if (json.nextToken() != null) {
                throw new IllegalArgumentException(problem);
            }
            parameters.put(name, value);
        } catch (IOException malformed) {
            throw new IllegalArgumentException(problem, malformed);
        }
    }

    private static @Nullable Object read(JsonParser json) throws IOException {
        return switch (json.currentToken()) {
            case VALUE_STRING -> json.getText();
            case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
            case VALUE_NUMBER_INT -> json.getBigIntegerValue();
            case VALUE_NUMBER_FLOAT -> fraction(json.getDecimalValue());
            case START_ARRAY -> {
                List<@Nullable Object> list = new ArrayList<>();
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    list.add(read(json));
                }
                yield list;
            }
            case START_OBJECT -> {
                Map<String, @Nullable Object> map = new LinkedHashMap<>();
                for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                    json.nextToken();
                    map.put(key, read(json));
                }
                yield map;
            }
            default -> null;
        };
    }

    private static Object fraction(BigDecimal number) {
        double real = number.doubleValue();
        boolean inRange = number.signum() == 0 || (Double.isFinite(real) && Math.abs(real) >= Double.MIN_NORMAL);
        return inRange && number.stripTrailingZeros().precision() <= FLOAT_DIGITS ? (Object) real : number;
    }
}
