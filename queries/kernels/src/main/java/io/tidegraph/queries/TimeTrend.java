package io.tidegraph.queries;

import io.tidegraph.EdgeType;
import io.tidegraph.TimeAxis;
import io.tidegraph.TimeOrder;
import java.util.List;

/** How the time of each edge on a path relates to that of the edge before it. */
public enum TimeTrend {
    /** In any order. */
    ANY,
    /** Strictly later. */
    RISING,
    /** Later, or at the same tick. */
    RISING_OR_EQUAL,
    /** Strictly earlier. */
    FALLING,
    /** Earlier, or at the same tick. */
    FALLING_OR_EQUAL;

    boolean falls() {
        return this == FALLING || this == FALLING_OR_EQUAL;
    }

    /** The trend along the same path from its other end. */
    TimeTrend reversed() {
        return switch (this) {
            case ANY -> ANY;
            case RISING -> FALLING;
            case FALLING -> RISING;
            case RISING_OR_EQUAL -> FALLING_OR_EQUAL;
            case FALLING_OR_EQUAL -> RISING_OR_EQUAL;
        };
    }

    /** The order in which the first edge to a neighbour is the one that leaves the most ways to go on. */
    TimeOrder bestFirst() {
        return falls() ? TimeOrder.NEWEST_FIRST : TimeOrder.OLDEST_FIRST;
    }

    /** Whether arriving at {@code time} leaves more ways to go on than arriving at {@code other}. */
    boolean isBetter(long time, long other) {
        return this != ANY && (falls() ? time > other : time < other);
    }

    /** The first tick that may follow an edge at {@code previous}. */
    long from(long previous) {
        if (this == RISING) {
            return previous + 1;
        }
        return this == RISING_OR_EQUAL ? previous : Long.MIN_VALUE;
    }

    /** The first tick that is too late to follow an edge at {@code previous}. */
    long until(long previous) {
        if (this == FALLING) {
            return previous;
        }
        return this == FALLING_OR_EQUAL ? previous + 1 : Long.MAX_VALUE;
    }

    /** Times on different axes cannot be compared, and edges without a time would all look simultaneous. */
    static void requireComparableTimes(List<Step> steps) {
        for (int i = 0; i < steps.size(); i++) {
            EdgeType type = steps.get(i).type;
            if (type.timeAxis().equals(TimeAxis.UNTIMED)) {
                throw new IllegalArgumentException("'" + type.name() + "' edges have no time to order a path by");
            }
            if (i > 0 && !type.timeAxis().equals(steps.get(0).type.timeAxis())) {
                throw new IllegalArgumentException(
                        "The times of '" + steps.get(0).type.name() + "' and '" + type.name()
                                + "' edges are of different kinds, so one path cannot be ordered by both");
            }
        }
    }
}
