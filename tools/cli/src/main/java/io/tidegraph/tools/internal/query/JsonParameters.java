package io.tidegraph.tools.internal.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tidegraph.tools.internal.json.JsonInput;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a parameter's value from JSON. A number with more digits than a float keeps becomes a decimal. */
public final class JsonParameters {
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
        try {
            parameters.put(name, JsonInput.read(assignment.substring(split + 1).getBytes(UTF_8), 1));
        } catch (IOException | NumberFormatException malformed) {
            throw new IllegalArgumentException(problem, malformed);
        }
    }
}
