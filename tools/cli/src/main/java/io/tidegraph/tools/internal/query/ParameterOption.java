package io.tidegraph.tools.internal.query;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The parameters of a statement or a rule. */
public final class ParameterOption {
    @Option(names = "--param", paramLabel = "NAME=JSON", description = "The value of $NAME. A string needs its quotes.")
    private List<String> assignments = new ArrayList<>();

    /** Throws an {@link IllegalArgumentException} for a malformed one. */
    public Map<String, @Nullable Object> values() {
        Map<String, @Nullable Object> values = new HashMap<>();
        assignments.forEach(assignment -> JsonParameters.assign(assignment, values));
        return values;
    }
}
