package io.tidegraph.queries.rules.internal;

import io.tidegraph.Edge;
import io.tidegraph.EdgeType;
import io.tidegraph.TimeAxis;
import io.tidegraph.Window;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/**
 * Which edges there were when one was added, going by their times, and among equal times by their ids. Edges whose
 * times cannot be compared with that one's, untimed ones among them, count as always having been there.
 */
record Horizon(Edge last) {
    /** The latest tick that a visible edge of this type has. */
    long lastTick(EdgeType type) {
        TimeAxis own = last.type().timeAxis();
        if (sharesAxis(type)) {
            return last.time();
        } else if (own.unit().isEmpty() || type.timeAxis().unit().isEmpty()) {
            return Long.MAX_VALUE - 1;
        }
        Instant now = own.origin().plus(own.unit().get().multipliedBy(last.time()));
        return type.timeAxis().from(Window.since(now.plus(1, ChronoUnit.MICROS))) - 1;
    }

    /** The greatest id that a visible edge at that tick has. */
    long lastId(EdgeType type) {
        return sharesAxis(type) ? last.id() : Long.MAX_VALUE;
    }

    boolean shows(Edge edge) {
        long tick = lastTick(edge.type());
        return edge.time() < tick || (edge.time() == tick && edge.id() <= lastId(edge.type()));
    }

    private boolean sharesAxis(EdgeType type) {
        return type.timeAxis().equals(last.type().timeAxis())
                && (type.timeProperty().isPresent() || last.type().equals(type));
    }
}
