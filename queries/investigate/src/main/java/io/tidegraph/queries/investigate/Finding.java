package io.tidegraph.queries.investigate;

import io.tidegraph.Edge;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One row of an investigation. It stays readable after its transaction ends. */
public interface Finding {
    /** The same whenever the same tool finds the same edges. */
    String id();

    /** The evidence: in path order for a path or a cycle, and otherwise in time order. */
    List<Edge> edges();

    /** A value for each of {@link Findings#columns}, as a {@code CALL} gives it. */
    Map<String, @Nullable Object> row();
}
