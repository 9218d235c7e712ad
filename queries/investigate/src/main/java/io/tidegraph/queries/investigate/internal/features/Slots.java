package io.tidegraph.queries.investigate.internal.features;

/**
 * Edges as one of their ends sees them. The fields of an edge lie side by side, since most accounts have few edges and
 * the time then goes to processor cache misses.
 */
final class Slots {
    /** The value of {@link #repeats} for the first edge with its peer. */
    static final int FIRST = -1;

    private static final int AMOUNT = 1;
    private static final int NEAREST = 2;
    private static final int PEER = 3;
    private static final int REPEATS_AND_CURRENCY = 4;
    private static final int WIDTH = 5;

    private final long[] fields;

    Slots(int size) {
        fields = new long[Math.multiplyExact(size, WIDTH)];
    }

    void put(int slot, long time, long peer, long amount, double nearest, int currency) {
        int at = slot * WIDTH;
        fields[at] = time;
        fields[at + AMOUNT] = amount;
        fields[at + NEAREST] = Double.doubleToRawLongBits(nearest);
        fields[at + PEER] = peer;
        fields[at + REPEATS_AND_CURRENCY] = (long) FIRST << Integer.SIZE | currency;
    }

    void setRepeats(int slot, int earlier) {
        fields[slot * WIDTH + REPEATS_AND_CURRENCY] = (long) earlier << Integer.SIZE | currency(slot);
    }

    long time(int slot) {
        return fields[slot * WIDTH];
    }

    /** The account at the far end. */
    long peer(int slot) {
        return fields[slot * WIDTH + PEER];
    }

    /** A code of {@link Amounts}, as the currency is. */
    long amount(int slot) {
        return fields[slot * WIDTH + AMOUNT];
    }

    /** The amount as {@link Amounts#nearest} gives it. */
    double nearest(int slot) {
        return Double.longBitsToDouble(fields[slot * WIDTH + NEAREST]);
    }

    int currency(int slot) {
        return (int) fields[slot * WIDTH + REPEATS_AND_CURRENCY];
    }

    /** The latest earlier slot with the same peer. Distinct accounts can so be counted without a set. */
    int repeats(int slot) {
        return (int) (fields[slot * WIDTH + REPEATS_AND_CURRENCY] >> Integer.SIZE);
    }
}
