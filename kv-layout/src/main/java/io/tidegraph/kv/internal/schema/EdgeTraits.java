package io.tidegraph.kv.internal.schema;

import io.tidegraph.Cardinality;
import io.tidegraph.EdgeSpec;
import io.tidegraph.EdgeType;
import io.tidegraph.TimeAxis;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What only an edge type stores. The names are those of its properties with a role. */
record EdgeTraits(
        List<EdgeType.Ends> ends,
        TimeAxis axis,
        Cardinality cardinality,
        @Nullable String time,
        @Nullable String amount,
        @Nullable String currency,
        @Nullable String id,
        @Nullable Duration timeToLive) {

    static EdgeTraits of(EdgeSpec spec) {
        return new EdgeTraits(
                spec.ends().stream().distinct().toList(),
                spec.timeAxis(),
                spec.cardinality(),
                spec.timeName().orElse(null),
                spec.amountName().orElse(null),
                spec.currencyName().orElse(null),
                spec.idName().orElse(null),
                spec.timeToLive().orElse(null));
    }

    EdgeTraits withoutTimeToLive() {
        return new EdgeTraits(ends, axis, cardinality, time, amount, currency, id, null);
    }
}
