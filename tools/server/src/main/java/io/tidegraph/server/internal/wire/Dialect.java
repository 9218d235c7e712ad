package io.tidegraph.server.internal.wire;

/**
 * How one connection writes values.
 *
 * @param utc whether a date and time counts its seconds in UTC, as from Bolt 5, and not on the local clock
 * @param extended whether decimals and timestamps have structures of their own
 */
public record Dialect(boolean elementIds, boolean utc, boolean extended) {
    public static final Dialect EXTENDED = new Dialect(true, true, true);
}
