package io.tidegraph.queries;

import static java.util.Objects.requireNonNull;

import io.tidegraph.EdgeType;

/**
 * A cap on the edges followed from each vertex. It ranks <em>all</em> of the vertex's edges of one type and direction
 * and keeps the first {@code limit}. Windows and conditions apply afterwards, so an edge that fails them still takes
 * up a place.
 */
public record Truncation(long limit, Order order) {
    /** Keeps every edge. */
    public static final Truncation NONE = new Truncation(Long.MAX_VALUE, Order.TIMESTAMP_DESCENDING);

    /**
     * Checks the limit.
     *
     * @throws IllegalArgumentException if it is negative
     */
    public Truncation {
        requireNonNull(order);
        if (limit < 0) {
            throw new IllegalArgumentException("A truncation limit cannot be negative, but is " + limit);
        }
    }

    /**
     * How edges rank. Amounts compare exactly, whatever their currency, and a missing one counts as 0. Edges that are
     * equal in every respect go by their id.
     */
    public enum Order {
        /** By time, then the neighbour's key, then amount. */
        TIMESTAMP_ASCENDING,
        /** The exact reverse of {@link #TIMESTAMP_ASCENDING}. */
        TIMESTAMP_DESCENDING,
        /** By amount, then time, then the neighbour's key. */
        AMOUNT_ASCENDING,
        /** The exact reverse of {@link #AMOUNT_ASCENDING}. */
        AMOUNT_DESCENDING
    }

    boolean cuts() {
        return limit != Long.MAX_VALUE;
    }

    boolean descending() {
        return order == Order.TIMESTAMP_DESCENDING || order == Order.AMOUNT_DESCENDING;
    }

    /** Where a type has no amount, all amounts tie and time decides. */
    boolean ranksByAmount(EdgeType type) {
        return (order == Order.AMOUNT_ASCENDING || order == Order.AMOUNT_DESCENDING)
                && type.amountProperty().isPresent();
    }
}
